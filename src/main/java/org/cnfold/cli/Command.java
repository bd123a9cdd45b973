package org.cnfold.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One thing that the command line can do. */
public interface Command {
  /** The commands, as {@link OptionTable} knows them. */
  enum Name {
    REDUCE,
    EXPLAIN,
    SIMPLIFY,
    SOLVE,
    VERIFY,
    EXPAND,
    MODEL,
    MINE,
    PACK,
    UNPACK,
    SPARK;

    /** What the user types. */
    String word() {
      return this == SPARK ? "cnfold-spark" : name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * How a command is called.
   *
   * @param name what picks it
   * @param summary one line
   * @param files its file arguments
   * @param examples command lines for the help
   */
  record Syntax(Name name, String summary, List<File> files, List<String> examples) {}

  /**
   * A file argument.
   *
   * @param label its name in the help
   * @param required false if standard input stands in for it
   * @param help what it is
   */
  record File(String label, boolean required, String help) {
    /** Whether any number of them may be given. */
    boolean repeats() {
      return label.endsWith("...");
    }
  }

  Syntax syntax();

  /** Options of other commands that this one refuses, each with what to do instead. */
  default Map<String, String> refused() {
    return Map.of();
  }

  /** Returns the exit code. */
  int run(Arguments arguments, Console console) throws IOException;
}
