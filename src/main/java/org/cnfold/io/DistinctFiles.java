package org.cnfold.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cnfold.message.BadOptionException;
import org.jspecify.annotations.Nullable;

/** Keeps a run from writing over its input, or two results to one file. */
public final class DistinctFiles {
  private DistinctFiles() {}

  /** Null stands for a stream. Devices such as /dev/null may be named twice. */
  public static void require(@Nullable Path input, @Nullable Path... outputs) {
    for (int i = 0; i < outputs.length; i++) {
      if (same(input, outputs[i])) {
        throw new BadOptionException(
            outputs[i] + " is the input, which would be lost. Write to another file.");
      }
      for (int j = 0; j < i; j++) {
        if (same(outputs[j], outputs[i])) {
          throw new BadOptionException(
              outputs[i] + " is named for two results. Give each its own.");
        }
      }
    }
  }

  private static boolean same(@Nullable Path one, @Nullable Path other) {
    if (one == null || other == null) {
      return false;
    }
    try {
      if (Files.exists(one)) {
        return Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other);
      }
      return placeOf(one).equals(placeOf(other));
    } catch (IOException unreachable) {
      // Opening the path will fail too, and say why.
      return false;
    }
  }

  private static Path placeOf(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
  }
}
