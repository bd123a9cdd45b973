package org.cnfold.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The objects of a list in a report, which has one to a line. */
public final class ReportRows {
  private static final Pattern FIELD =
      Pattern.compile("\"(\\w+)\": (\"[^\"]*\"|\\[[\\d, ]*]|[\\w-]+)");

  private ReportRows() {}

  /** Each with its plain fields, and text without its quotes. */
  public static List<Map<String, String>> of(String json, String list) {
    return json.lines()
        .dropWhile(line -> !line.startsWith("  \"" + list + "\": ["))
        .skip(1)
        .takeWhile(line -> line.startsWith("    {"))
        .map(ReportRows::fields)
        .toList();
  }

  private static Map<String, String> fields(String line) {
    Map<String, String> fields = new HashMap<>();
    FIELD
        .matcher(line)
        .results()
        .forEach(field -> fields.put(field.group(1), field.group(2).replace("\"", "")));
    return fields;
  }
}
