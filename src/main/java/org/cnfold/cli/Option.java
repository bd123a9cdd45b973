package org.cnfold.cli;

import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** Every option, one row each. picocli's annotations would double the start-up time. */
public enum Option {
  OUTPUT(
      "-o --output",
      "OUT",
      "Write here, not to standard output. A suffix compresses: .gz .bz2 .xz .lzma .zst .lz4."),
  METHOD(
      "--method",
      "all|mining4sat|cnf2red",
      "Both views together (the default), or one of the paper's methods."),
  MIN_SUPPORT("--min-support", "N", "Fold only itemsets that recur N times or more (default 2)."),
  MIN_SIZE("--min-size", "N", "Fold only itemsets of N literals or more (default 2)."),
  MAXIMAL("--maximal", "", "Use maximal itemsets, not closed ones, in the paper's methods."),
  EFFORT("--effort", "fast|normal|best", "Scale the work budget (default normal)."),
  MEMORY(
      "--memory",
      "SIZE",
      "Bound the process's resident memory, as in 512m or 8g (default half of the machine's, at most 16g)."),
  THREADS("--threads", "N", "Use N workers (default one a processor). The output stays the same."),
  TMP_DIR(
      "--tmp-dir", "DIR", "Keep temporary files here (default a usual folder that is not in RAM)."),
  CHUNK_LITERALS(
      "--chunk-literals", "N", "Fold at most N literals at a time (default what suits --memory)."),
  KERNEL(
      "--kernel",
      "auto|vector|scalar",
      "Choose the bitset kernel (default auto). The output stays the same."),
  PROOF("--proof", "FILE", "Write a DRAT derivation of the output."),
  PROOF_FORMAT(
      "--proof-format", "text|binary", "Encode the proof as the solver's will be (default text)."),
  KEEP_COUNT("--keep-count", "", "Keep the number of models."),
  FIRST_FRESH("--first-fresh", "N", "Number fresh variables from N, to leave room for your own."),
  STRICT("--strict", "", "Make every warning about the input an error."),
  IGNORE_HEADER(
      "--ignore-header", "", "Read the clauses that are there, whatever the header declares."),
  STRIP_COMMENTS("--strip-comments", "", "Drop comments, except those that model counters read."),
  REPORT("--report", "FILE.json", "Write sizes, savings, times and peak memory as JSON."),
  MINE_SUPPORT(
      "--min-support",
      "N|P%",
      "List itemsets that are in N transactions, or P percent of them. Required."),
  MINE_SIZE("--min-size", "N", "List only itemsets of N items or more (default 1)."),
  MINE_MAXIMAL("--maximal", "", "List maximal itemsets, not closed ones."),
  COUNT("--count", "", "Print only the number of itemsets."),
  MASTER("--master", "URL", "The Spark master (default local[*])."),
  QUIET("-q --quiet", "", "Print no progress and no summary."),
  VERBOSE("-v --verbose", "", "Also print what ran, and how to repeat it.");

  private final String shortName;
  private final String longName;
  private final String label;
  private final String help;

  Option(String names, String label, String help) {
    int space = names.indexOf(' ');
    shortName = names.substring(0, Math.max(0, space));
    longName = names.substring(space + 1);
    this.label = label;
    this.help = help;
  }

  public String longName() {
    return longName;
  }

  OptionSpec spec() {
    OptionSpec.Builder builder =
        shortName.isEmpty()
            ? OptionSpec.builder(longName)
            : OptionSpec.builder(shortName, longName);
    builder.description(help);
    if (label.isEmpty()) {
      return builder.type(boolean.class).arity("0").build();
    }
    if (label.contains("|") && Character.isLowerCase(label.charAt(0))) {
      builder.completionCandidates(List.of(label.split("\\|")));
    }
    return builder.type(String.class).paramLabel(label).build();
  }
}
