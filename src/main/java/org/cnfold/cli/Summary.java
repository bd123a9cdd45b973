package org.cnfold.cli;

import org.cnfold.Size;
import org.cnfold.io.ByteCount;
import org.cnfold.message.Messages;
import org.cnfold.report.RunReport;

/** The lines that end a reduction. They avoid String.format, which slows a short run. */
public final class Summary {
  private Summary() {}

  public static String of(RunReport report) {
    Size before = report.before().size();
    Size after = report.after().size();
    ByteCount read = report.before().bytes();
    ByteCount written = report.after().bytes();
    long saved = before.literals() - after.literals();
    long permille = Math.round(1000.0 * (double) saved / (double) Math.max(1, before.literals()));
    long centiseconds = report.time().toMillis() / 10;
    long greatest = Math.max(after.variables(), Math.max(read.text(), written.text()));
    int width = Messages.count(greatest).length();
    boolean compressed = read.stored() != read.text() || written.stored() != written.text();
    return (permille / 10 + "." + permille % 10 + "% fewer literals in ")
        + (centiseconds / 100 + "." + centiseconds / 10 % 10 + centiseconds % 10 + " s")
        + row("variables", before.variables(), after.variables(), width)
        + row("clauses  ", before.clauses(), after.clauses(), width)
        + row("literals ", before.literals(), after.literals(), width)
        + row("bytes    ", read.text(), written.text(), width)
        + (compressed ? row("as stored", read.stored(), written.stored(), width) : "");
  }

  private static String row(String name, long before, long after, int width) {
    return "\n  " + name + " " + padded(before, width) + " -> " + padded(after, width);
  }

  private static String padded(long number, int width) {
    String digits = Messages.count(number);
    return " ".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
