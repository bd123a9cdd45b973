package org.cnfold.cli;

import java.util.List;
import java.util.Set;

/**
 * The options that name an output. Any that takes a text counts as one, unless it is listed here.
 */
public final class OutputOptions {
  private static final Set<String> OTHERS =
      Set.of("--keep", "--keep-from", "--master", "--solver", "--tmp-dir");

  private OutputOptions() {}

  public static List<String> of(Command.Name command) {
    return OptionTable.of(command).stream()
        .filter(option -> option.type() == String.class)
        .map(Option::longName)
        .filter(name -> !OTHERS.contains(name))
        .filter(name -> command != Command.Name.MODEL || !name.equals("--map"))
        .toList();
  }
}
