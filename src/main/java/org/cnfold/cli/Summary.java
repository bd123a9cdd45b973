package org.cnfold.cli;

import java.time.Duration;
import org.cnfold.Size;

/** The lines that end a reduction. They avoid String.format, which slows a short run. */
public final class Summary {
  private Summary() {}

  public static String of(Size before, Size after, Duration time) {
    long saved = before.literals() - after.literals();
    long permille = Math.round(1000.0 * (double) saved / (double) Math.max(1, before.literals()));
    long centiseconds = time.toMillis() / 10;
    int width =
        grouped(Math.max(before.literals(), Math.max(before.clauses(), after.variables())))
            .length();
    return (permille / 10 + "." + permille % 10 + "% fewer literals in ")
        + (centiseconds / 100 + "." + centiseconds / 10 % 10 + centiseconds % 10 + " s")
        + row("variables", before.variables(), after.variables(), width)
        + row("clauses  ", before.clauses(), after.clauses(), width)
        + row("literals ", before.literals(), after.literals(), width);
  }

  private static String row(String name, long before, long after, int width) {
    return "\n  " + name + " " + padded(before, width) + " -> " + padded(after, width);
  }

  private static String padded(long number, int width) {
    String digits = grouped(number);
    return " ".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }
}
