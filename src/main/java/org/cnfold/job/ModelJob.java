package org.cnfold.job;

import java.io.IOException;
import org.cnfold.Answer;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.settings.Settings;
import org.cnfold.solver.ModelMapper;

/** {@code model}: read a solver's answer, check it, and write it for the original variables. */
public final class ModelJob {
  private ModelJob() {}

  public static Answer run(
      FormulaSource reduced, FormulaSource solverOutput, FormulaTarget target, Settings settings)
      throws IOException {
    try (Outputs outputs = Outputs.open(target.requireBytes("an answer"), reduced, solverOutput)) {
      Answer answer;
      try (JobContext job = JobContext.open(settings)) {
        answer =
            ModelMapper.map(
                reduced.text(),
                solverOutput.text(),
                outputs.result().stream(),
                job.workspace(),
                settings.budget,
                job.monitor());
      }
      outputs.commit();
      return answer;
    }
  }
}
