package org.cnfold.batch;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cnfold.clause.Checksums;
import org.cnfold.message.Messages;

/**
 * Lists the finished files in the folder of outputs, so that a run can go on where another stopped.
 * An entry holds only while the options, the input and the output are all as they were. Whatever is
 * missing or damaged here is simply done again.
 */
final class Ledger implements Closeable {
  private static final String NAME = ".cnfold-done";
  private static final String FORMAT = "1";

  /** A line has its checksum, the format, the output's name and the state before the row. */
  private static final int ROW = 4;

  private final Path path;
  private final String options;
  private final Map<String, List<String>> entries = new HashMap<>();
  private final OutputStream out;

  /** The folder exists. {@code options} has all that can change an output. */
  Ledger(Path folder, String options) throws IOException {
    path = folder.resolve(NAME);
    this.options = Messages.printable(options);
    out =
        Files.newOutputStream(
            path, StandardOpenOption.CREATE, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        List<String> fields = List.of(line.split("\t", -1));
        if (fields.size() > ROW
            && fields.get(1).equals(FORMAT)
            && line.equals(lineOf(fields.subList(1, fields.size())))) {
          entries.put(fields.get(2), fields);
        }
      }
    }
  }

  static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(NAME));
  }

  boolean folderIgnoresCase() {
    return Files.exists(path.resolveSibling(NAME.toUpperCase(Locale.ROOT)));
  }

  private static String lineOf(List<String> fields) {
    String text = String.join("\t", fields);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Integer.toHexString(Checksums.crc32c(bytes, 0, bytes.length)) + "\t" + text;
  }

  /**
   * What tells one state of a file from another; empty for a pipe or a missing file. Copying can
   * keep the time of modification, but no program can set that of the last change.
   */
  static String stampOf(Path file) {
    try {
      BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
      boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      FileTime changed =
          isUnix ? (FileTime) Files.getAttribute(file, "unix:ctime") : basic.creationTime();
      Object number =
          isUnix
              ? Files.getAttribute(file, "unix:ino")
              : Messages.printable(file.toRealPath().toString());
      return basic.isRegularFile()
          ? number
              + " "
              + basic.size()
              + " "
              + basic.lastModifiedTime().to(TimeUnit.NANOSECONDS)
              + " "
              + changed.to(TimeUnit.NANOSECONDS)
          : "";
    } catch (IOException absent) {
      return "";
    }
  }

  private String stateOf(String inputStamp, Path output) {
    return options + "; " + inputStamp + "; " + stampOf(output);
  }

  private String keyOf(Path output) {
    return Messages.printable(path.resolveSibling("").relativize(output).toString());
  }

  /** The cells of an earlier run, if its output still stands for this input. */
  Optional<List<String>> find(Path input, Path output) {
    List<String> entry = entries.get(keyOf(output));
    return entry != null && entry.get(ROW - 1).equals(stateOf(stampOf(input), output))
        ? Optional.of(entry.subList(ROW, entry.size()))
        : Optional.empty();
  }

  /** The stamp is from before the input was read. No cell has a control character. */
  synchronized void add(String inputStamp, Path output, List<String> cells) throws IOException {
    if (!inputStamp.isEmpty()) {
      List<String> fields =
          new ArrayList<>(List.of(FORMAT, keyOf(output), stateOf(inputStamp, output)));
      fields.addAll(cells);
      // The line end comes first, to close a line that a killed run left open.
      out.write(("\n" + lineOf(fields)).getBytes(StandardCharsets.UTF_8));
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
