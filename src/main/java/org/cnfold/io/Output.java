package org.cnfold.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.cnfold.store.Leftovers;
import org.jspecify.annotations.Nullable;

/** A file that appears whole or not at all, or else a stream, a device or a FIFO. */
public final class Output implements Closeable {
  private static final int MOST_LINKS = 40;

  private final String name;
  private final Destination destination;
  private final @Nullable Rename rename;
  private OutputStream stream;
  private boolean finished;
  private boolean committed;

  private record Rename(Path temporary, Path target) {}

  private Output(OutputStream out, String name, boolean owned, @Nullable Rename rename) {
    this.name = name;
    this.rename = rename;
    destination = new Destination(out, name, owned);
    stream = destination;
  }

  /** Writes to a stream as it is, and never closes it. */
  public static Output to(OutputStream out, String name) {
    return new Output(out, name, false, null);
  }

  /** Writes to a path, compressed as its suffix says. Fails now if it cannot be written. */
  public static Output to(Path path) throws IOException {
    Output output;
    try {
      output = open(path);
    } catch (IOException cause) {
      throw Destination.explain(path.toString(), cause);
    }
    try {
      output.stream = Compression.of(path.toString()).wrap(output.destination);
      return output;
    } catch (IOException | RuntimeException | Error failure) {
      try (output) {
        throw failure;
      }
    }
  }

  private static Output open(Path path) throws IOException {
    Path target = followLinks(path);
    BasicFileAttributes existing = attributes(path);
    if (existing != null && existing.isDirectory()) {
      throw new IOException("Is a directory");
    }
    if (target == null || (existing != null && !existing.isRegularFile())) {
      OutputStream out =
          Files.newOutputStream(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
      return new Output(out, path.toString(), true, null);
    }
    if (existing != null) {
      target.getFileSystem().provider().checkAccess(target, AccessMode.WRITE);
    }
    return replacing(target, existing != null, path.toString());
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  /** The file behind any links; null for an open descriptor, as {@code /dev/stdout} is. */
  private static @Nullable Path followLinks(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path parent = target.getParent();
      String folder = parent == null ? "" : parent.toRealPath().toString();
      if (folder.equals("/dev/fd") || (folder.startsWith("/proc/") && folder.endsWith("/fd"))) {
        return null;
      }
      if (!Files.isSymbolicLink(target)) {
        return target;
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    throw new IOException("Too many levels of symbolic links");
  }

  private static Output replacing(Path target, boolean exists, String name) throws IOException {
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path sibling = target.resolveSibling(".cnfold-".concat(random).concat(".tmp"));
    Path temporary = Leftovers.track(() -> create(sibling));
    try {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (exists && old != null) {
        copyPermissions(old, temporary);
      }
      OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.WRITE);
      return new Output(out, name, true, new Rename(temporary, target));
    } catch (IOException | RuntimeException failure) {
      Leftovers.delete(temporary);
      throw failure;
    }
  }

  private static Path create(Path path) throws IOException {
    try {
      return Files.createFile(path);
    } catch (FileAlreadyExistsException notOurs) {
      throw notOurs;
    } catch (IOException failure) {
      // Creating ends in a close, which can fail with the file in place.
      Files.deleteIfExists(path);
      throw failure;
    }
  }

  // Some file systems refuse any change of permissions, so ask only if they differ.
  private static void copyPermissions(PosixFileAttributeView old, Path file) throws IOException {
    var permissions = old.readAttributes().permissions();
    if (!permissions.equals(Files.getPosixFilePermissions(file))) {
      Files.setPosixFilePermissions(file, permissions);
    }
  }

  /** Takes the plain bytes. It has no buffer of its own, and needs no closing. */
  public OutputStream stream() {
    return stream;
  }

  /** Ends the data. Finish each of several outputs first, and then commit them. */
  public void finish() throws IOException {
    if (!finished) {
      stream.close();
      destination.finish();
      finished = true;
    }
  }

  /** Finishes, and gives the file its name in one step. */
  public void commit() throws IOException {
    finish();
    if (rename != null && !committed) {
      try {
        Files.move(rename.temporary(), rename.target(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException cause) {
        throw Destination.explain(name, cause);
      }
    }
    committed = true;
  }

  /** Without a commit, removes what was written and leaves an earlier file as it was. */
  @Override
  public void close() throws IOException {
    if (!finished) {
      destination.discard();
      try (Closeable _ = destination::release) {
        stream.close();
      } catch (IOException ignored) {
        // The bytes are unwanted, and the error that led here is the one to report.
      }
    }
    if (rename != null) {
      Leftovers.delete(rename.temporary());
    }
  }
}
