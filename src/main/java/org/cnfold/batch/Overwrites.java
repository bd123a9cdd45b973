package org.cnfold.batch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cnfold.io.Input;
import org.cnfold.message.BadOptionException;
import org.cnfold.message.Messages;
import org.jspecify.annotations.Nullable;

/** Keeps a set from writing over its own files, or two results to one place, through any links. */
final class Overwrites {
  private static final List<String> TABLE_SUFFIXES = List.of(".tsv", ".csv", ".txt");

  private Overwrites() {}

  /** {@code skipped} are the other files in the folders of inputs. */
  static void refuse(
      List<Member> members, List<Path> skipped, List<Path> outputs, @Nullable Path table) {
    Map<Path, Path> inputs = new HashMap<>();
    members.forEach(member -> inputs.put(RealPaths.of(member.input()), member.input()));
    skipped.forEach(file -> inputs.put(RealPaths.of(file), file));
    Map<Path, Path> taken = new LinkedHashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      Path place = RealPaths.of(outputs.get(i));
      refuseInput(inputs.get(place), "Name another --out-dir.");
      Path rival = taken.put(place, members.get(i).input());
      if (rival != null) {
        throw OutputNames.clash(rival, members.get(i).input());
      }
    }
    taken.forEach((place, input) -> refuseAsFolder(place, input, taken));
    if (table != null) {
      refuseInput(inputs.get(RealPaths.of(table)), "Name another --table.");
      if (taken.containsKey(RealPaths.of(table))) {
        throw new BadOptionException(
            Messages.printable(table.toString()) + " is named for two results. Give each its own.");
      }
      refuseForgottenName(table);
    }
  }

  private static void refuseInput(@Nullable Path input, String advice) {
    if (input != null) {
      throw new BadOptionException(
          Messages.printable(input.toString())
              + " is among the inputs, and would be lost. "
              + advice);
    }
  }

  /** No output can lie within another. */
  private static void refuseAsFolder(Path place, Path input, Map<Path, Path> taken) {
    for (Path folder = place.getParent(); folder != null; folder = folder.getParent()) {
      Path rival = taken.get(folder);
      if (rival != null) {
        throw OutputNames.clash(rival, input);
      }
    }
  }

  /** In {@code --table *.cnf}, the first formula would be taken for the table. */
  private static void refuseForgottenName(Path table) {
    String name = table.toString().toLowerCase(Locale.ROOT);
    boolean isNamedSo = TABLE_SUFFIXES.contains(name.substring(Math.max(0, name.lastIndexOf('.'))));
    boolean isDescriptor = name.startsWith("/dev/") || name.startsWith("/proc/");
    if (!isNamedSo && !isDescriptor && Input.of(table).size() > 0 && !ResultTable.isOne(table)) {
      throw new BadOptionException(
          Messages.printable(table.toString())
              + " is no table, and would be lost. Give --table a name, as in --table results.tsv.");
    }
  }
}
