package org.cnfold.cli;

import static org.cnfold.cli.Command.Name.EXPAND;
import static org.cnfold.cli.Command.Name.EXPLAIN;
import static org.cnfold.cli.Command.Name.MINE;
import static org.cnfold.cli.Command.Name.MODEL;
import static org.cnfold.cli.Command.Name.PACK;
import static org.cnfold.cli.Command.Name.REDUCE;
import static org.cnfold.cli.Command.Name.SIMPLIFY;
import static org.cnfold.cli.Command.Name.SOLVE;
import static org.cnfold.cli.Command.Name.SPARK;
import static org.cnfold.cli.Command.Name.UNPACK;
import static org.cnfold.cli.Command.Name.VERIFY;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cnfold.Effort;
import org.cnfold.Goal;
import org.cnfold.Kernel;
import org.cnfold.Method;
import org.cnfold.ProofFormat;
import org.cnfold.base.RunOptions;
import org.cnfold.cnf.dimacs.Layout;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.cnf.dimacs.WcnfForm;
import org.cnfold.io.compress.Compression;
import org.cnfold.job.ReduceOptions;
import org.cnfold.job.ResultOptions;
import org.cnfold.proof.ProofOptions;
import org.cnfold.solve.SolveOptions;

/** Every option, once. Its default is in the record that declares its key. */
public final class OptionTable {
  // A command reads these itself.
  public static final Option<String> OUTPUT =
      Option.text(
              "-o --output",
              "OUT",
              "Write here, not to standard output. These suffixes compress: cfz, gz, bz2, xz, lzma, zst and lz4.")
          .in(REDUCE, SIMPLIFY, SOLVE, SPARK, EXPAND, MODEL, MINE, UNPACK);
  static final Option<String> OUT_DIR =
      Option.text(
              "--out-dir",
              "DIR",
              "Write an output for each input here. A second run keeps those that are up to date.")
          .in(REDUCE, PACK);
  static final Option<Compression> COMPRESS =
      Option.of(
              "--compress",
              "cfz|gz|bz2|xz|lzma|zst|lz4",
              "Compress the outputs in --out-dir, and give them that suffix.",
              Compression.class,
              "one of cfz, gz, bz2, xz, lzma, zst and lz4",
              Values::compression)
          .in(REDUCE);
  static final Option<String> TABLE =
      Option.text(
              "--table",
              "FILE.tsv",
              "Write a row for each input, with its figures and its verdict or error. A *.csv gets commas.")
          .in(EXPLAIN, REDUCE, PACK);
  static final Option<Boolean> TEST =
      Option.flag("-t --test", "Check every checksum, and write nothing.").in(UNPACK);
  public static final Option<String> MAP =
      Option.text("--map", "FILE", "The file with which a model of the original is rebuilt.")
          .in(SIMPLIFY, SPARK, MODEL);
  public static final Option<String> KEEP =
      Option.list(
              "--keep",
              "LIST",
              "Keep these variables and their numbers, as for assumptions: 7,10-20,NAME.")
          .in(SIMPLIFY, SPARK);
  public static final Option<String> KEEP_FROM =
      Option.text(
              "--keep-from",
              "FILE",
              "The same, from a file that has on each line a name, or numbers and ranges.")
          .in(SIMPLIFY, SPARK)
          .once();
  public static final Option<String> MASTER =
      Option.text("--master", "URL", "The Spark master (default local[*]).").in(SPARK);
  static final Option<Values.Support> SUPPORT =
      Option.of(
              "--min-support",
              "N|P%",
              "List itemsets that are in N transactions, or P percent of them. Required.",
              Values.Support.class,
              "a whole number from 1, or a share above 0% and up to 100%",
              Values::support)
          .in(MINE);
  static final Option<Integer> ITEMS =
      Option.integer("--min-size", 0, "List only itemsets of N items or more (default 1).")
          .in(MINE);
  static final Option<Boolean> MAXIMAL =
      Option.flag("--maximal", "List maximal itemsets, not closed ones.").in(MINE);
  static final Option<Boolean> COUNT =
      Option.flag("--count", "Print only the number of itemsets.").in(MINE);
  static final Option<Boolean> AS_ITEMS =
      Option.flag("--as-items", "Read each number as an item, even if the rows look like a table.")
          .in(MINE);

  static final Option<Long> MEMORY =
      Option.of(
              "--memory",
              "SIZE",
              "Bound the process's resident memory, as in 512m or 8g (default half of the machine's, at most 16g).",
              Long.class,
              "a size such as 512m or 8g",
              Values::bytes)
          .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, VERIFY, EXPAND, MODEL, MINE, PACK, UNPACK);
  static final Option<Integer> THREADS =
      Option.integer(
              "--threads", 1, "Use N workers (default one a processor). The output stays the same.")
          .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, MINE, PACK, UNPACK)
          .sets(RunOptions.THREADS);
  static final Option<Kernel> KERNEL =
      Option.choice(
              "--kernel",
              Kernel.class,
              "Choose the bitset kernel (default auto). The output stays the same.")
          .in(REDUCE, SIMPLIFY, SOLVE, SPARK, MINE)
          .sets(ReduceOptions.KERNEL);
  static final Option<String> PROOF =
      Option.text(
              "--proof",
              "FILE",
              "Write a derivation of the output or, in solve, a refutation of the input.")
          .in(REDUCE, SIMPLIFY, SOLVE);
  static final Option<ProofFormat> PROOF_FORMAT =
      Option.choice(
              "--proof-format",
              ProofFormat.class,
              "Write DRAT as text or binary, or LRAT (default LRAT for *.lrat, and otherwise text).")
          .in(REDUCE, SIMPLIFY, SOLVE)
          .sets(ProofOptions.FORMAT);
  public static final Option<String> REPORT =
      Option.text("--report", "FILE.json", "Write sizes, savings, times and peak memory as JSON.")
          .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK);
  static final Option<String> SOLVER =
      Option.text(
              "--solver",
              "NAME|PATH",
              "Run this solver (default kissat, CaDiCaL, CryptoMiniSat or MiniSat on PATH, or else Sat4j).")
          .in(SOLVE)
          .sets(SolveOptions.SOLVER);
  static final Option<Boolean> QUIET =
      Option.flag("-q --quiet", "Print no progress and no summary.").in(Command.Name.values());
  static final Option<Boolean> VERBOSE =
      Option.flag("-v --verbose", "Also print what ran, and how to repeat it.")
          .in(Command.Name.values());

  /** In the order of the help. */
  private static final List<Option<?>> ALL =
      List.of(
          OUTPUT,
          Option.text("-o --output", "OUT", "Write here, not to standard output.").in(PACK),
          OUT_DIR,
          COMPRESS,
          TABLE,
          Option.flag(
                  "--force",
                  "Let a proof, map, report, answer, table or output in a folder replace any file but an input.")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK, EXPAND, MODEL, MINE, PACK, UNPACK)
              .sets(ResultOptions.FORCE),
          Option.integer(
                  "--level",
                  0,
                  "Compress OUT at this level (default 6 for .cfz, and otherwise as the format's own program).")
              .in(REDUCE, SIMPLIFY, SOLVE, SPARK, EXPAND, MODEL, MINE, PACK, UNPACK)
              .sets(ResultOptions.LEVEL),
          Option.flag("--raw", "Pack the bytes as they are, even if they are compressed.")
              .in(PACK)
              .sets(ResultOptions.RAW),
          TEST,
          MAP,
          KEEP,
          KEEP_FROM,
          MASTER,
          SOLVER,
          Option.flag(
                  "--simplify", "Remove variables as cnfold simplify does, and do not only fold.")
              .in(SOLVE, SPARK)
              .sets(ReduceOptions.SIMPLIFY),
          Option.flag("--race", "Also solve the original, and take the first answer.")
              .in(SOLVE)
              .sets(SolveOptions.RACE),
          Option.of(
                  "--timeout",
                  "SECONDS",
                  "Stop after this much wall time, with the best model so far or s UNKNOWN.",
                  Duration.class,
                  "a number of seconds above 0",
                  Values::seconds)
              .in(SOLVE)
              .sets(SolveOptions.TIMEOUT),
          SUPPORT,
          ITEMS,
          MAXIMAL,
          COUNT,
          AS_ITEMS,
          Option.choice(
                  "--goal",
                  Goal.class,
                  "Fold for the fewest literals (reduce's default), or for a solver's time (solve's).")
              .in(REDUCE, SOLVE, SPARK)
              .sets(ReduceOptions.GOAL),
          Option.choice(
                  "--method",
                  Method.class,
                  "Every kind of fold together (the default), or one of the paper's methods.")
              .in(REDUCE, SOLVE, SPARK)
              .sets(ReduceOptions.METHOD),
          Option.integer(
                  "--min-support", 2, "Fold only itemsets that recur N times or more (default 2).")
              .in(REDUCE, SOLVE, SPARK)
              .sets(ReduceOptions.MIN_SUPPORT),
          Option.integer("--min-size", 2, "Fold only itemsets of N literals or more (default 2).")
              .in(REDUCE, SOLVE, SPARK)
              .sets(ReduceOptions.MIN_SIZE),
          Option.flag("--maximal", "Use maximal itemsets, not closed ones, in the paper's methods.")
              .in(REDUCE, SOLVE, SPARK)
              .sets(ReduceOptions.MAXIMAL),
          Option.choice("--effort", Effort.class, "Scale the work budget (default normal).")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.EFFORT),
          MEMORY,
          THREADS,
          Option.of(
                  "--tmp-dir",
                  "DIR",
                  "Keep temporary files here (default a usual folder that is not in RAM).",
                  Path.class,
                  "a folder",
                  name -> Optional.of(name).filter(text -> !text.isEmpty()).map(Arguments::path))
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, VERIFY, EXPAND, MODEL, PACK)
              .sets(RunOptions.TMP_DIR),
          Option.of(
                  "--chunk-literals",
                  "N",
                  "Work on at most N literals at a time (default what suits --memory).",
                  Long.class,
                  "a whole number of at least 1",
                  Values::positive)
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.CHUNK_LITERALS),
          KERNEL,
          PROOF,
          PROOF_FORMAT,
          Option.flag(
                  "--trust-proof",
                  "Check only that the solver's proof reaches the empty clause, and not each step.")
              .in(SOLVE)
              .sets(ProofOptions.TRUST),
          Option.choice(
                  "--wcnf",
                  WcnfForm.class,
                  "Write WCNF with a p line, or with h lines (default as the input, or as a known solver needs).")
              .in(REDUCE, SIMPLIFY, SOLVE, EXPAND)
              .sets(Layout.WCNF),
          Option.flag("--keep-count", "Keep the number of models.")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.KEEP_COUNT),
          Option.flag(
                  "--no-keep-count",
                  "Let the number of models change, even if the file shows that it matters.")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.NO_KEEP_COUNT),
          Option.integer(
                  "--first-fresh", 1, "Number fresh variables from N, to leave room for your own.")
              .in(REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.FIRST_FRESH),
          Option.integer("--max-fresh", 0, "Make at most N fresh variables.")
              .in(REDUCE, SIMPLIFY, SOLVE, SPARK)
              .sets(ReduceOptions.MAX_FRESH),
          Option.flag("--strict", "Make every warning about the input an error.")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK, VERIFY, EXPAND)
              .sets(ReadOptions.STRICT),
          Option.flag(
                  "--ignore-header",
                  "Read the clauses that are there, whatever the header declares.")
              .in(EXPLAIN, REDUCE, SIMPLIFY, SOLVE, SPARK, VERIFY, EXPAND)
              .sets(ReadOptions.IGNORE_HEADER),
          Option.flag("--strip-comments", "Drop comments, except those that model counters read.")
              .in(REDUCE, SPARK, EXPAND)
              .sets(ReadOptions.STRIP_COMMENTS),
          REPORT,
          QUIET,
          VERBOSE);

  private OptionTable() {}

  static boolean takesValue(String name) {
    return ALL.stream().anyMatch(option -> !option.isFlag() && option.names().contains(name));
  }

  static List<Option<?>> of(Command.Name command) {
    List<Option<?>> options = new ArrayList<>(ALL);
    options.removeIf(option -> !option.isIn(command));
    return options;
  }
}
