package org.cnfold.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.cnfold.base.BadInputException;
import org.cnfold.base.BadOptionException;
import org.cnfold.io.Content;
import org.cnfold.io.Input;
import org.cnfold.io.Place;
import org.jspecify.annotations.Nullable;

/**
 * A file in any of Hadoop's file systems.
 *
 * @param name as the user wrote it
 * @param uri in full, so that it means the same on every machine
 */
record HadoopFile(String name, URI uri, SerializableConfiguration hadoop)
    implements Serializable, Place {
  private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*");

  static HadoopFile of(String name, Configuration hadoop) {
    try {
      // A colon in a plain name is no scheme.
      Path path =
          HAS_SCHEME.matcher(name).matches()
              ? new Path(name)
              : new Path(name.startsWith("/") ? name : "./" + name);
      URI uri = path.getFileSystem(hadoop).makeQualified(path).toUri();
      return new HadoopFile(name, uri, new SerializableConfiguration(hadoop));
    } catch (IOException | IllegalArgumentException wrong) {
      throw new BadOptionException(
          "'" + name + "' cannot be a file name here: " + wrong.getMessage() + ".");
    }
  }

  Path path() {
    return new Path(uri);
  }

  HadoopFile at(Path other) {
    return new HadoopFile(name, other.toUri(), hadoop);
  }

  /** The file as Java knows it, if it is on this machine and under its own name. */
  Optional<java.nio.file.Path> local() {
    return "file".equals(uri.getScheme())
        ? Optional.of(
            java.nio.file.Path.of(HAS_SCHEME.matcher(name).matches() ? uri.getPath() : name))
        : Optional.empty();
  }

  @Override
  public @Nullable Object identity() {
    return local().isPresent() ? Place.of(local().get()).identity() : uri;
  }

  @Override
  public Content content(Sniffer sniffer) throws IOException {
    if (local().isPresent()) {
      return Place.of(local().get()).content(sniffer);
    }
    if (!files().exists(path()) || files().getFileStatus(path()).isDirectory()) {
      return Content.NOTHING;
    }
    try (InputStream in = files().open(path())) {
      return sniffer.of(Input.of(in, name));
    }
  }

  /** Its file system, without the layer that keeps checksums in side files. */
  FileSystem files() throws IOException {
    FileSystem files = path().getFileSystem(hadoop.value());
    return files instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : files;
  }

  /** Tasks seek and rename, which a pipe or a device cannot bear. */
  void refuseDevice() {
    if (local().filter(Files::exists).filter(HadoopFile::isDevice).isPresent()) {
      throw new BadOptionException(
          name + " is a pipe or a device, but Spark needs a file. Name one, or use cnfold reduce.");
    }
  }

  private static boolean isDevice(java.nio.file.Path file) {
    return !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  /** Opens an input. */
  InputStream open() throws IOException {
    readableLength();
    return files().open(path());
  }

  /** The length of an input. One that cannot be read is refused as on one machine. */
  long readableLength() throws IOException {
    try {
      if (local().isPresent()) {
        Input.of(local().get()).checkReadable();
      }
      FileStatus status = files().getFileStatus(path());
      if (status.isDirectory()) {
        throw new BadInputException(name + ": this is a folder. Name a file in it.");
      }
      return status.getLen();
    } catch (FileNotFoundException missing) {
      throw new BadInputException(
          name + ": No such file or directory. Check the path and its permissions.", missing);
    }
  }
}
