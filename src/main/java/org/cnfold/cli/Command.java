package org.cnfold.cli;

import java.io.IOException;
import java.util.List;

/** One thing that the command line can do. */
public interface Command {
  /**
   * How a command is called.
   *
   * @param name the word that picks it
   * @param summary one line
   * @param files its file arguments
   * @param options those beside {@code --help}
   * @param examples command lines for the help
   */
  record Syntax(
      String name, String summary, List<File> files, List<Option> options, List<String> examples) {}

  /**
   * A file argument.
   *
   * @param label its name in the help
   * @param required false if standard input stands in for it
   * @param help what it is
   */
  record File(String label, boolean required, String help) {}

  Syntax syntax();

  /** Options that are parsed but left out of the help, so that they can be refused by name. */
  default List<Option> hidden() {
    return List.of();
  }

  /** Returns the exit code. */
  int run(Arguments arguments, Console console) throws IOException;
}
