package org.cnfold.solver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Finds programs as a shell would. */
final class Programs {
  private Programs() {}

  /** The program at that path or, for a bare name, the first on {@code PATH}. */
  static Optional<Path> find(String name) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String folder :
        name.contains(File.separator) ? new String[] {""} : path.split(File.pathSeparator, -1)) {
      File file = folder.isEmpty() ? new File(name) : new File(folder, name);
      if (file.isFile() && file.canExecute() && !isOurs(file)) {
        return Optional.of(file.toPath().toAbsolutePath());
      }
    }
    return Optional.empty();
  }

  // A link to it may stand on PATH under a solver's name, and would start itself without end.
  private static boolean isOurs(File file) {
    try {
      return file.getCanonicalFile().getName().equals("cnfold-solve");
    } catch (IOException unreadable) {
      return false;
    }
  }
}
