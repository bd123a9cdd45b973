package org.cnfold.cli;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cnfold.Cnfold;
import org.cnfold.Options;
import org.cnfold.ProofFormat;
import org.cnfold.Report;
import org.cnfold.message.BadOptionException;

/** {@code cnfold reduce}. */
final class ReduceCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        Name.REDUCE,
        "Fold a formula into a smaller one that expands back exactly.",
        List.of(new File("IN", false, "CNF, WCNF or QDIMACS, plain or compressed.")),
        List.of(
            "cnfold reduce formula.cnf.xz -o smaller.cnf",
            "encoder | cnfold reduce --memory 2g -o smaller.cnf.zst",
            "cnfold reduce formula.cnf -o smaller.cnf --proof fold.drat"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    String input = arguments.file(0);
    Options options = optionsWithResults(arguments, console).build();
    Report report =
        Cnfold.reduce(console.source(input), console.target(arguments.output(), input), options);
    console.notice(Summary.of(report));
    return ExitCodes.DONE;
  }

  /** The options, with the places of the proof and the report. */
  static Options.Builder optionsWithResults(Arguments arguments, Console console) {
    String input = arguments.file(0);
    Optional<String> proof = arguments.get(OptionTable.PROOF);
    Optional<String> json = arguments.get(OptionTable.REPORT);
    if (Collections.frequency(
            List.of(arguments.output(), proof.orElse(""), json.orElse("")), Arguments.STANDARD)
        > 1) {
      throw new BadOptionException("only one result can go to standard output. Pass -o FILE.");
    }
    Options.Builder options = arguments.options(console);
    if (proof.isPresent()) {
      options.proof(
          console.target(proof.get(), input),
          arguments.get(OptionTable.PROOF_FORMAT).orElse(ProofFormat.TEXT));
    } else if (arguments.has(OptionTable.PROOF_FORMAT)) {
      throw new BadOptionException("--proof-format needs --proof FILE.");
    }
    json.ifPresent(name -> options.report(console.target(name, input)));
    return options;
  }
}
