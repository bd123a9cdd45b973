package org.cnfold.job.report;

import java.util.Map;
import org.cnfold.Answer;
import org.cnfold.Size;
import org.cnfold.base.Messages;
import org.cnfold.io.ByteCount;

/**
 * The lines that end a reduction, a simplification or packing. They avoid String.format, which
 * slows a short run.
 */
public final class Summary {
  private static final int CAUSE_WIDTH = 13;

  private Summary() {}

  public static String of(RunReport report) {
    Size before = report.before().size();
    Size after = report.after().size();
    ByteCount read = report.before().bytes();
    ByteCount written = report.after().bytes();
    Removal removal = report.removal();
    long greatest = Math.max(after.variables(), Math.max(read.text(), written.text()));
    int width =
        Messages.count(Math.max(greatest, removal == null ? 0 : removal.before().weight()))
            .length();
    boolean compressed = read.stored() != read.text() || written.stored() != written.text();
    String sizes =
        row("clauses  ", before.clauses(), after.clauses(), width)
            + row("literals ", before.literals(), after.literals(), width)
            + row("bytes    ", read.text(), written.text(), width)
            + (compressed ? row("as stored", read.stored(), written.stored(), width) : "");
    if (removal == null) {
      return headline(before.literals(), after.literals(), "fewer literals", report)
          + row("variables", before.variables(), after.variables(), width)
          + sizes;
    }
    return headline(removal.before().weight(), removal.after().weight(), "less weight", report)
        + row("weight   ", removal.before().weight(), removal.after().weight(), width)
        + row("variables", removal.before().variables(), removal.after().variables(), width)
        + sizes
        + techniques(removal, width)
        + kept(removal.kept())
        + decision(removal.answer());
  }

  public static String ofPacking(ByteCount bytes) {
    return "packed "
        + Messages.count(bytes.text(), "byte")
        + " into "
        + Messages.count(bytes.stored())
        + (10 * bytes.text() / bytes.stored() > 10
            ? ", " + times(bytes.text(), bytes.stored()) + " times fewer"
            : "");
  }

  static String times(long more, long fewer) {
    long tenths = 10 * more / fewer;
    return Messages.count(tenths / 10) + "." + tenths % 10;
  }

  private static String headline(long before, long after, String what, RunReport report) {
    return (Messages.percent(before - after, before) + " " + what + " in ")
        + (Messages.decimal(report.time().toMillis() / 1000.0, 2) + " s");
  }

  private static String techniques(Removal removal, int width) {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, Long> cause : removal.weight().byCause().entrySet()) {
      long variables = removal.variables().by(cause.getKey());
      if (cause.getValue() != 0) {
        lines
            .append("\n  ")
            .append(cause.getKey())
            .append(" ".repeat(Math.max(1, CAUSE_WIDTH - cause.getKey().length())))
            .append(padded(cause.getValue(), width))
            .append(" weight");
        if (variables != 0) {
          lines
              .append(variables > 0 ? " and " : ", for ")
              .append(
                  Messages.count(
                      Math.abs(variables), variables > 0 ? "variable" : "fresh variable"));
        }
      }
    }
    return lines.isEmpty() ? "" : "\nremoved by" + lines;
  }

  private static String kept(Removal.Kept kept) {
    String count = kept.count() ? "the number of models" : "";
    String variables =
        kept.variables() == 0
            ? ""
            : Messages.count(kept.variables(), "variable")
                + (kept.variables() == 1 ? ", under its number" : ", under their numbers");
    String both = count + (count.isEmpty() || variables.isEmpty() ? "" : ", and ") + variables;
    return (both.isEmpty() ? "" : "\nkept: " + both + ".")
        + (kept.isSlice()
            ? "\nthis is a slice, so the number of models is not kept. --keep-count keeps it."
            : "");
  }

  private static String decision(Answer answer) {
    return switch (answer) {
      case SATISFIABLE -> "\ndecided: the formula is satisfiable, and none of its clauses is left.";
      case UNSATISFIABLE ->
          "\ndecided: the formula is unsatisfiable, and only the empty clause is left.";
      default -> "";
    };
  }

  private static String row(String name, long before, long after, int width) {
    return "\n  " + name + " " + padded(before, width) + " -> " + padded(after, width);
  }

  private static String padded(long number, int width) {
    String digits = Messages.count(number);
    return " ".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
