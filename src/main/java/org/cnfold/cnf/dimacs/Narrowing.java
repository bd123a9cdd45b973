package org.cnfold.cnf.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import org.cnfold.base.IntList;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.VariableSet;

/**
 * What simplifying makes of an envelope. The lines that give a formula its meaning are written as
 * they came, so their variables must be kept, under their numbers.
 *
 * @param withCounting whether that goes for the lines for model counters too
 * @param withNames whether the comments that name kept variables stay
 */
public record Narrowing(
    Envelope input,
    boolean withCounting,
    boolean withNames,
    Workspace workspace,
    MemoryBudget budget) {
  /** Fills an empty set with the variables that those lines need. */
  public void addNeededTo(VariableSet kept) throws IOException {
    if (input.dialect() == Dialect.QDIMACS) {
      input.prefix.addOuterTo(kept, input.variables());
    }
    input
        .passedLiteralRows()
        .forEach(
            (literals, from, to) -> {
              for (int i = from; i < to; i++) {
                kept.add(Math.abs(literals[i]));
              }
            });
    if (!withCounting) {
      return;
    }
    input.comments.counting().addVariablesTo(kept, input.variables(), budget);
    WeightsLine weights = input.comments.weights();
    if (weights != null) {
      weights.addWeighedTo(kept, input.variables());
    }
  }

  /** The envelope of a result. Its other variables lie in those ranges, each a first and a last. */
  public Envelope around(VariableSet kept, Iterable<int[]> otherRanges) throws IOException {
    Comments comments = new Comments(workspace, input.comments, withCounting);
    if (withNames && !kept.isEmpty()) {
      copyNames(kept, comments.plain());
    }
    Prefix prefix = new Prefix(workspace);
    if (input.dialect() == Dialect.QDIMACS) {
      input.prefix.copyTo(prefix, kept);
      for (int[] range : otherRanges) {
        for (long variable = range[0]; variable <= range[1]; variable++) {
          if (!kept.contains((int) variable)) {
            prefix.add((int) variable, false);
          }
        }
      }
    }
    return new Envelope(input, comments, prefix);
  }

  private void copyNames(VariableSet kept, OutputStream out) throws IOException {
    NamingComments.Visitor copier =
        (name, literals, line) -> {
          if (areKept(literals, kept)) {
            line.writeTo(out);
            out.write('\n');
          }
        };
    input.readNames(copier);
  }

  /** A line that named any other variable would name the wrong one now. */
  private static boolean areKept(IntList literals, VariableSet kept) throws IOException {
    boolean hasVariable = false;
    for (int i = 0; i < literals.size(); i++) {
      int variable = Math.abs(literals.get(i));
      if (variable > 0 && !kept.contains(variable)) {
        return false;
      }
      hasVariable |= variable > 0;
    }
    return hasVariable;
  }
}
