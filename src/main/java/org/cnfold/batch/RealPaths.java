package org.cnfold.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a path really leads, whether or not a file is there yet. */
final class RealPaths {
  private static final int MOST_LINKS = 40;

  private RealPaths() {}

  /** Behind all links. */
  static Path of(Path path) {
    Path place = ofEntry(path);
    try {
      for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(place); links++) {
        place = ofEntry(place.resolveSibling(Files.readSymbolicLink(place)));
      }
      return Files.exists(place) ? place.toRealPath() : place;
    } catch (IOException reportedWhenOpened) {
      return place;
    }
  }

  /** The same, but a link at its end stays. */
  static Path ofEntry(Path path) {
    Path whole = path.toAbsolutePath();
    Path parent = whole.getParent();
    if (parent == null) {
      return whole;
    }
    try {
      return parent.toRealPath().resolve(whole.getFileName()).normalize();
    } catch (IOException absent) {
      return ofEntry(parent).resolve(whole.getFileName()).normalize();
    }
  }
}
