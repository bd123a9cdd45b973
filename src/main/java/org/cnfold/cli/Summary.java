package org.cnfold.cli;

import org.cnfold.Report;
import org.cnfold.Size;
import org.cnfold.message.Messages;

/** The lines that end a reduction. They avoid String.format, which slows a short run. */
public final class Summary {
  private Summary() {}

  public static String of(Report report) {
    Size before = report.before();
    Size after = report.after();
    long saved = before.literals() - after.literals();
    long permille = Math.round(1000.0 * (double) saved / (double) Math.max(1, before.literals()));
    long centiseconds = report.time().toMillis() / 10;
    long greatest =
        Math.max(after.variables(), Math.max(report.bytesBefore(), report.bytesAfter()));
    int width = Messages.count(greatest).length();
    boolean compressed =
        report.storedBytesBefore() != report.bytesBefore()
            || report.storedBytesAfter() != report.bytesAfter();
    return (permille / 10 + "." + permille % 10 + "% fewer literals in ")
        + (centiseconds / 100 + "." + centiseconds / 10 % 10 + centiseconds % 10 + " s")
        + row("variables", before.variables(), after.variables(), width)
        + row("clauses  ", before.clauses(), after.clauses(), width)
        + row("literals ", before.literals(), after.literals(), width)
        + row("bytes    ", report.bytesBefore(), report.bytesAfter(), width)
        + (compressed
            ? row("as stored", report.storedBytesBefore(), report.storedBytesAfter(), width)
            : "");
  }

  private static String row(String name, long before, long after, int width) {
    return "\n  " + name + " " + padded(before, width) + " -> " + padded(after, width);
  }

  private static String padded(long number, int width) {
    String digits = Messages.count(number);
    return " ".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
