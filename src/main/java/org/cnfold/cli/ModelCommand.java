package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import org.cnfold.Answer;
import org.cnfold.Cnfold;
import org.cnfold.Target;
import org.cnfold.core.BadOptionException;
import org.cnfold.io.Status;
import org.cnfold.pipeline.DistinctFiles;

/** {@code cnfold model}. */
final class ModelCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "model",
        "Check a solver's answer, and cut it to the original variables.",
        List.of(
            new File("REDUCED", true, "The formula that the solver got."),
            new File("SOLVER_OUTPUT", false, "Competition format, or MiniSat's result file.")),
        List.of(Option.OUTPUT, Option.MEMORY, Option.TMP_DIR, Option.QUIET, Option.VERBOSE),
        List.of(
            "cadical smaller.cnf | cnfold model smaller.cnf",
            "minisat smaller.cnf result; cnfold model smaller.cnf result"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.file(0).equals(Arguments.STANDARD)
        && arguments.file(1).equals(Arguments.STANDARD)) {
      throw new BadOptionException("the formula and the answer cannot both be standard input.");
    }
    DistinctFiles.require(
        Console.pathOfInput(arguments.file(1)),
        arguments.text(Option.OUTPUT).map(Arguments::path).orElse(null));
    Target target =
        console.target(arguments.text(Option.OUTPUT).orElse(Arguments.STANDARD), arguments.file(0));
    Answer answer =
        Cnfold.model(
            console.source(arguments.file(0)),
            console.source(arguments.file(1)),
            target,
            console.options(arguments).build());
    return Status.valueOf(answer.name()).exitCode();
  }
}
