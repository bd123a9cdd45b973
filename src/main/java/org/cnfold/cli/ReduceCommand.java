package org.cnfold.cli;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cnfold.batch.FileCommand;
import org.cnfold.job.ReduceJob;
import org.cnfold.message.BadOptionException;
import org.cnfold.report.RunReport;
import org.cnfold.report.Summary;
import org.cnfold.settings.Settings;

/** {@code cnfold reduce}. */
final class ReduceCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        Name.REDUCE,
        "Fold a formula into a smaller one that expands back exactly.",
        List.of(
            new File(
                "IN...",
                false,
                "CNF, WCNF or QDIMACS, plain or compressed. With --out-dir, any files and folders.")),
        List.of(
            "cnfold reduce formula.cnf.xz -o smaller.cnf",
            "encoder | cnfold reduce --memory 2g -o smaller.cnf.zst",
            "cnfold reduce formula.cnf -o smaller.cnf --proof fold.drat",
            "cnfold reduce formulas --out-dir smaller --table sizes.tsv"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (ManyFiles.areGiven(FileCommand.REDUCE, arguments)) {
      return ManyFiles.run(FileCommand.REDUCE, arguments, console);
    }
    String input = arguments.file(0);
    Settings settings = settingsWithResults(arguments, console);
    RunReport report =
        ReduceJob.run(console.source(input), console.target(arguments.output(), input), settings);
    console.notice(Summary.of(report));
    return ExitCodes.DONE;
  }

  /** The settings, with the places of the proof and the report. */
  static Settings settingsWithResults(Arguments arguments, Console console) {
    String input = arguments.file(0);
    Optional<String> proof = arguments.get(OptionTable.PROOF);
    Optional<String> json = arguments.get(OptionTable.REPORT);
    if (Collections.frequency(
            List.of(
                arguments.output(),
                proof.orElse(""),
                json.orElse(""),
                arguments.get(OptionTable.MAP).orElse("")),
            Arguments.STANDARD)
        > 1) {
      throw new BadOptionException("only one result can go to standard output. Pass -o FILE.");
    }
    Settings settings = arguments.settings(console);
    if (proof.isPresent()) {
      settings.proof = console.target(proof.get(), input);
      if (!arguments.has(OptionTable.PROOF_FORMAT)) {
        warnIfNamedLrat(proof.get(), "--proof-format lrat", console);
      }
    } else if (arguments.has(OptionTable.PROOF_FORMAT)) {
      throw new BadOptionException("--proof-format needs --proof FILE.");
    }
    settings.report = json.map(name -> console.target(name, input)).orElse(null);
    return settings;
  }

  // Scripts that name a DRAT proof so must go on getting DRAT.
  static void warnIfNamedLrat(String proof, String option, Console console) {
    String name = proof.substring(proof.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    if (name.endsWith(".lrat") || name.contains(".lrat.")) {
      console.warning(
          proof + " will hold DRAT, whatever its suffix. For LRAT, pass " + option + ".");
    }
  }
}
