package org.cnfold.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cnfold.ProofFormat;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Messages;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.io.ByteCount;
import org.cnfold.io.compress.Compression;
import org.cnfold.job.ExpandJob;
import org.cnfold.job.ExplainJob;
import org.cnfold.job.KeepOptions;
import org.cnfold.job.MineJob;
import org.cnfold.job.ModelJob;
import org.cnfold.job.PackJob;
import org.cnfold.job.ReduceJob;
import org.cnfold.job.ResultOptions;
import org.cnfold.job.SolveJob;
import org.cnfold.job.VerifyJob;
import org.cnfold.job.batch.FileCommand;
import org.cnfold.job.report.RunReport;
import org.cnfold.job.report.Summary;
import org.cnfold.proof.ProofOptions;
import org.cnfold.solve.Answers;
import org.cnfold.solve.SolveOptions;

/** Turns the arguments of each command into a call of its job. Each returns the exit code. */
final class Commands {
  private Commands() {}

  static int explain(Arguments arguments, Console console) throws IOException {
    if (ManyFiles.areGiven(FileCommand.EXPLAIN, arguments)) {
      return ManyFiles.run(FileCommand.EXPLAIN, arguments, console);
    }
    String input = arguments.file(0);
    FormulaTarget report = arguments.get(OptionTable.REPORT).map(console::target).orElse(null);
    Settings settings = arguments.settings(console).with(ResultOptions.REPORT, report);
    // A report on standard output must stay JSON.
    FormulaTarget screen =
        report != null && report.path() == null
            ? FormulaTarget.of(OutputStream.nullOutputStream(), "the screen")
            : console.target(Arguments.STANDARD);
    ExplainJob.run(console.source(input), screen, settings);
    return ExitCodes.DONE;
  }

  static int reduce(Arguments arguments, Console console) throws IOException {
    if (ManyFiles.areGiven(FileCommand.REDUCE, arguments)) {
      return ManyFiles.run(FileCommand.REDUCE, arguments, console);
    }
    Settings settings = settingsWithResults(arguments, console);
    RunReport report =
        ReduceJob.reduce(
            console.source(arguments.file(0)), console.target(arguments.output()), settings);

    console.notice(Summary.of(report));
    return ExitCodes.DONE;
  }

  /** The settings, with the places of the proof and the report. */
  static Settings settingsWithResults(Arguments arguments, Console console) {
    Optional<String> proof = arguments.get(OptionTable.PROOF);
    Optional<String> json = arguments.get(OptionTable.REPORT);
    List<String> results =
        new ArrayList<>(
            List.of(
                arguments.output(),
                proof.orElse(""),
                json.orElse(""),
                arguments.get(OptionTable.MAP).orElse("")));
    results.removeIf(name -> !Console.isStandardOutput(name));
    if (results.size() > 1) {
      throw new BadOptionException("only one result can go to standard output. Pass -o FILE.");
    }
    Settings settings = arguments.settings(console);
    if (proof.isEmpty() && arguments.has(OptionTable.PROOF_FORMAT)) {
      throw new BadOptionException("--proof-format needs --proof FILE.");
    }
    boolean isLrat =
        proof.isPresent() && !arguments.has(OptionTable.PROOF_FORMAT) && isNamedLrat(proof.get());
    return (isLrat ? settings.with(ProofOptions.FORMAT, ProofFormat.LRAT) : settings)
        .with(ProofOptions.TARGET, proof.map(console::target).orElse(null))
        .with(ResultOptions.REPORT, json.map(console::target).orElse(null));
  }

  static boolean isNamedLrat(String proof) {
    return Compression.innerSuffixOf(proof).equals(".lrat");
  }

  static int simplify(Arguments arguments, Console console) throws IOException {
    Optional<String> list = arguments.get(OptionTable.KEEP_FROM);
    if (list.equals(Optional.of(Arguments.STANDARD))
        && arguments.file(0).equals(Arguments.STANDARD)) {
      throw new BadOptionException("the formula and --keep-from cannot both be standard input.");
    }
    Settings settings =
        settingsWithResults(arguments, console)
            .with(KeepOptions.KEEP_FROM, list.map(console::source).orElse(null));
    RunReport report =
        ReduceJob.simplify(
            console.source(arguments.file(0)),
            console.target(arguments.output()),
            arguments.get(OptionTable.MAP).map(console::target).orElse(null),
            settings);
    console.notice(Summary.of(report));
    return ExitCodes.DONE;
  }

  static int pack(Arguments arguments, Console console) throws IOException {
    if (ManyFiles.areGiven(FileCommand.PACK, arguments)) {
      return ManyFiles.run(FileCommand.PACK, arguments, console);
    }
    FormulaTarget target = console.target(arguments.output());
    if (target.path() == null && Launcher.printsToTerminal()) {
      throw new BadOptionException(
          "packed data is not written to a terminal. Pass -o FILE.cfz, or redirect it.");
    }
    ByteCount bytes =
        PackJob.pack(console.source(arguments.file(0)), target, arguments.settings(console));
    console.notice(Summary.ofPacking(bytes));
    return ExitCodes.DONE;
  }

  static int unpack(Arguments arguments, Console console) throws IOException {
    boolean testing = arguments.has(OptionTable.TEST);
    if (testing && arguments.has(OptionTable.OUTPUT)) {
      throw new BadOptionException("--test writes nothing, so leave out -o.");
    }
    FormulaSource source = console.binarySource(arguments.file(0));
    FormulaTarget target =
        testing
            ? FormulaTarget.of(OutputStream.nullOutputStream(), "nowhere")
            : console.target(arguments.output());
    ByteCount bytes = PackJob.unpack(source, target, arguments.settings(console));
    if (testing) {
      console.notice(
          source.text().name()
              + " is whole, and holds "
              + Messages.count(bytes.text(), "byte")
              + ".");
    }
    return ExitCodes.DONE;
  }

  static int solve(Arguments arguments, Console console) throws IOException {
    Settings settings =
        settingsWithResults(arguments, console).with(SolveOptions.LINES, console::relay);
    return Answers.exitCode(
        SolveJob.run(
            console.source(arguments.file(0)),
            console.target(arguments.output()),
            sinceLaunch(settings)));
  }

  /** The time limit counts from the start of the launcher. */
  static Settings sinceLaunch(Settings settings) {
    return settings.with(SolveOptions.TIMEOUT, Launcher.leftOf(settings.get(SolveOptions.TIMEOUT)));
  }

  static int verify(Arguments arguments, Console console) throws IOException {
    if (arguments.file(0).equals(Arguments.STANDARD)
        && arguments.file(1).equals(Arguments.STANDARD)) {
      throw new BadOptionException("only one of the two formulas can come from standard input.");
    }
    FormulaSource original = console.source(arguments.file(0));
    FormulaSource reduced = console.source(arguments.file(1));
    Optional<String> difference = VerifyJob.run(original, reduced, arguments.settings(console));
    if (difference.isPresent()) {
      console.say(
          reduced.text().name()
              + " does not expand to "
              + original.text().name()
              + ": "
              + difference.get());
      return ExitCodes.DIFFERENT;
    }
    console.notice(
        reduced.text().name()
            + " expands to the same clauses as "
            + original.text().name()
            + ". Comments, order and bytes are not compared.");
    return ExitCodes.DONE;
  }

  static int expand(Arguments arguments, Console console) throws IOException {
    FormulaTarget target = console.target(arguments.output());
    ExpandJob.run(console.source(arguments.file(0)), target, arguments.settings(console));
    return ExitCodes.DONE;
  }

  static int model(Arguments arguments, Console console) throws IOException {
    Optional<String> map = arguments.get(OptionTable.MAP);
    if (arguments.file(0).equals(Arguments.STANDARD)
        && arguments.file(1).equals(Arguments.STANDARD)) {
      throw new BadOptionException("the formula and the answer cannot both be standard input.");
    }
    if (map.isPresent()
        && map.get().equals(Arguments.STANDARD)
        && List.of(arguments.file(0), arguments.file(1)).contains(Arguments.STANDARD)) {
      throw new BadOptionException("the map and another file cannot both be standard input.");
    }
    FormulaTarget target = console.target(arguments.output());
    FormulaSource formula = console.source(arguments.file(0));
    FormulaSource solverOutput = console.source(arguments.file(1));
    Settings settings = arguments.settings(console);
    return Answers.exitCode(
        ModelJob.run(
            formula, solverOutput, map.map(console::source).orElse(null), target, settings));
  }

  static int mine(Arguments arguments, Console console) throws IOException {
    Values.Support support =
        arguments
            .get(OptionTable.SUPPORT)
            .orElseThrow(() -> new BadOptionException("mine needs --min-support N or P%."));
    MineJob.Request request =
        new MineJob.Request(
            support::among,
            arguments.get(OptionTable.ITEMS).orElse(1),
            arguments.has(OptionTable.MAXIMAL),
            arguments.has(OptionTable.COUNT),
            arguments.has(OptionTable.AS_ITEMS));
    FormulaTarget target = console.target(arguments.output());
    MineJob.run(console.source(arguments.file(0)), target, request, arguments.settings(console));
    return ExitCodes.DONE;
  }
}
