package org.cnfold.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cnfold.message.Messages;
import org.jspecify.annotations.Nullable;

/** The table of {@code --table}: a row for each file, with tabs between its cells. */
final class ResultTable {
  private static final String OPENING = "input\tstatus\t";

  private final boolean hasOutputs;
  private final int width;
  private final StringBuilder text = new StringBuilder(OPENING);

  ResultTable(FileCommand command, boolean hasOutputs) {
    this.hasOutputs = hasOutputs;
    width = command.columns().size();
    text.append(hasOutputs ? "output\t" : "")
        .append(String.join("\t", command.columns()))
        .append("\tseconds\tmessage\n");
  }

  /** Whether the file starts as such a table does. */
  static boolean isOne(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(2 * OPENING.length()), StandardCharsets.UTF_8)
          .contains(OPENING);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The cells are the command's, the seconds and any warnings. */
  void addDone(Path input, @Nullable Path output, List<String> cells) {
    text.append(name(input)).append("\tok\t").append(output == null ? "" : name(output) + "\t");
    for (String cell : cells.subList(0, cells.size() - 1)) {
      text.append(quoted(cell)).append('\t');
    }
    text.append(quoted(cells.get(cells.size() - 1))).append('\n');
  }

  void addFailed(Path input, String message) {
    text.append(name(input)).append("\tfailed\t").append("\t".repeat(width + (hasOutputs ? 2 : 1)));
    text.append(quoted("error: " + oneLine(message))).append('\n');
  }

  static String oneLine(String message) {
    return Messages.printable(message.replace('\n', ' '));
  }

  /**
   * A spreadsheet would run a name such as =1+1, and make a number or a date of one such as 007.
   * After ./ it is text, and still names the file.
   */
  private static String name(Path path) {
    String name = Messages.printable(path.toString());
    int dot = name.lastIndexOf('.');
    boolean hasSuffix =
        dot > 0
            && name.length() - dot > 2
            && Character.isLetter(name.charAt(dot + 1))
            && Character.isLetter(name.charAt(dot + 2));
    boolean isPath = name.startsWith("/") || name.startsWith("./") || name.startsWith("../");
    boolean isText = Character.isLetter(name.charAt(0)) && hasSuffix;
    return quoted(isPath || isText ? name : "./" + name);
  }

  // A spreadsheet may split at commas and semicolons too, unless they are in quotes.
  private static String quoted(String cell) {
    boolean splits = cell.indexOf('"') >= 0 || cell.indexOf(',') >= 0 || cell.indexOf(';') >= 0;
    return splits ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** In UTF-8. Excel sees that only by a byte-order mark, which plain ASCII is spared. */
  byte[] toBytes() {
    byte[] plain = text.toString().getBytes(StandardCharsets.UTF_8);
    return plain.length == text.length()
        ? plain
        : ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
  }
}
