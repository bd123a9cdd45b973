package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cnfold.Cnfold;
import org.cnfold.Effort;
import org.cnfold.Kernel;
import org.cnfold.Method;
import org.cnfold.Options;
import org.cnfold.ProofFormat;
import org.cnfold.Report;
import org.cnfold.Source;
import org.cnfold.Target;
import org.cnfold.core.BadOptionException;
import org.cnfold.pipeline.DistinctFiles;

/** {@code cnfold reduce}. */
final class ReduceCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "reduce",
        "Fold a formula into a smaller one that expands back exactly.",
        List.of(new File("IN", false, "CNF, WCNF or QDIMACS, plain or compressed.")),
        List.of(
            Option.OUTPUT,
            Option.METHOD,
            Option.MIN_SUPPORT,
            Option.MIN_SIZE,
            Option.MAXIMAL,
            Option.EFFORT,
            Option.MEMORY,
            Option.THREADS,
            Option.TMP_DIR,
            Option.CHUNK_LITERALS,
            Option.KERNEL,
            Option.PROOF,
            Option.PROOF_FORMAT,
            Option.KEEP_COUNT,
            Option.FIRST_FRESH,
            Option.STRICT,
            Option.IGNORE_HEADER,
            Option.STRIP_COMMENTS,
            Option.REPORT,
            Option.QUIET,
            Option.VERBOSE),
        List.of(
            "cnfold reduce formula.cnf.xz -o smaller.cnf",
            "encoder | cnfold reduce --memory 2g -o smaller.cnf.zst",
            "cnfold reduce formula.cnf -o smaller.cnf --proof fold.drat"));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    String input = arguments.file(0);
    Targets targets = new Targets(input, console);
    Target output = targets.named(arguments.text(Option.OUTPUT).orElse(Arguments.STANDARD));
    Options.Builder options = options(arguments).listener(console);
    ProofFormat format = arguments.choice(Option.PROOF_FORMAT, ProofFormat.TEXT);
    Optional<String> proof = arguments.text(Option.PROOF);
    if (proof.isPresent()) {
      options.proof(targets.named(proof.get()), format);
    } else if (arguments.has(Option.PROOF_FORMAT)) {
      throw new BadOptionException("--proof-format needs --proof FILE.");
    }
    arguments.text(Option.REPORT).ifPresent(name -> options.report(targets.named(name)));
    Source source =
        input.equals(Arguments.STANDARD)
            ? Source.of(console.in(), Console.INPUT_NAME)
            : Source.of(Arguments.path(input));
    Report report = Cnfold.reduce(source, output, options.build());
    console.notice(Summary.of(report.before(), report.after(), report.time()));
    return ExitCodes.DONE;
  }

  private static Options.Builder options(Arguments arguments) {
    Options.Builder options =
        Options.builder()
            .method(arguments.choice(Option.METHOD, Method.ALL))
            .minSupport(Math.max(2, arguments.integer(Option.MIN_SUPPORT, 1, 2)))
            .minSize(Math.max(2, arguments.integer(Option.MIN_SIZE, 1, 2)))
            .maximal(arguments.has(Option.MAXIMAL))
            .effort(arguments.choice(Option.EFFORT, Effort.NORMAL))
            .memory(arguments.budget().total())
            .threads(arguments.threads())
            .kernel(arguments.choice(Option.KERNEL, Kernel.AUTO))
            .keepCount(arguments.has(Option.KEEP_COUNT))
            .strict(arguments.has(Option.STRICT))
            .ignoreHeader(arguments.has(Option.IGNORE_HEADER))
            .stripComments(arguments.has(Option.STRIP_COMMENTS));
    arguments.number(Option.CHUNK_LITERALS, 1, Long.MAX_VALUE).ifPresent(options::chunkLiterals);
    arguments.text(Option.TMP_DIR).map(Arguments::path).ifPresent(options::tmpDir);
    if (arguments.has(Option.FIRST_FRESH)) {
      options.firstFresh(arguments.integer(Option.FIRST_FRESH, 1, 1));
    }
    return options;
  }

  /** Hands out standard output at most once. */
  private static final class Targets {
    private final String input;
    private final Console console;
    private boolean standardTaken;

    Targets(String input, Console console) {
      this.input = input;
      this.console = console;
    }

    Target named(String name) {
      DistinctFiles.require(Console.pathOfInput(input), Console.pathOfOutput(name));
      if (!name.equals(Arguments.STANDARD)) {
        return Target.of(Arguments.path(name));
      }
      if (standardTaken) {
        throw new BadOptionException("only one result can go to standard output. Pass -o FILE.");
      }
      standardTaken = true;
      return Target.of(console.out(), Console.OUTPUT_NAME);
    }
  }
}
