package org.cnfold.io;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a path really leads, whether or not a file is there yet. */
public final class RealPaths {
  private static final int MOST_LINKS = 40;

  private RealPaths() {}

  /** Behind all links. */
  public static Path of(Path path) {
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

  /** An absolute path as in a URI, which unlike its text keeps bytes that are not UTF-8. */
  public static String escaped(Path path) {
    String raw = path.toUri().getRawPath();
    return raw.endsWith("/") ? raw.substring(0, raw.length() - 1) : raw;
  }

  /** The name that a part of such a path stands for. */
  public static Path unescaped(String name) {
    return Path.of(URI.create("file:///" + name)).getFileName();
  }

  /** The same as {@link #of}, but a link at its end stays. */
  public static Path ofEntry(Path path) {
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
