package org.cnfold.cnf.dimacs;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import org.cnfold.base.IntList;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseWriter;
import org.cnfold.cnf.Spill;
import org.cnfold.cnf.VariableSet;

/** A quantifier prefix: variables, outermost first, the universal ones negated. */
final class Prefix implements Closeable {
  private static final int PIECE = 1 << 10;
  private static final int WINDOW = 1 << 26;

  private final Spill spill;
  private final IntList piece = new IntList();
  private int highest;
  private long entries;

  /** The entries up to the last universal one. */
  private long outer;

  private interface Visitor {
    void visit(int quantified) throws IOException;
  }

  Prefix(Workspace workspace) {
    spill = new Spill(workspace, 1, 1 << 18);
  }

  void add(int variable, boolean universal) throws IOException {
    highest = Math.max(highest, variable);
    entries++;
    outer = universal ? entries : outer;
    piece.add(universal ? -variable : variable);
    if (piece.size() == PIECE) {
      spill.add(0, piece.array(), 0, PIECE);
      piece.clear();
    }
  }

  int highestVariable() {
    return highest;
  }

  private void forEach(Visitor visitor) throws IOException {
    ClauseSink each =
        (values, from, to) -> {
          for (int i = from; i < to; i++) {
            visitor.visit(values[i]);
          }
        };
    spill.bucket(0).forEach(each);
    each.accept(piece.array(), 0, piece.size());
  }

  /**
   * Fills an empty set with all variables up to {@code last} but those of the innermost existential
   * block. A block that is the outermost too is no exception, since its values are the answer.
   */
  void addOuterTo(VariableSet set, int last) throws IOException {
    set.addRange(1, last);
    long[] index = {0};
    forEach(
        quantified -> {
          if (index[0]++ >= outer && outer > 0) {
            set.makeTrue(-quantified);
          }
        });
    // A variable that is listed twice stays.
    index[0] = 0;
    forEach(
        quantified -> {
          if (index[0]++ < outer) {
            set.add(Math.abs(quantified));
          }
        });
  }

  /** Copies the entries of those variables. */
  void copyTo(Prefix target, VariableSet variables) throws IOException {
    forEach(
        quantified -> {
          if (variables.contains(Math.abs(quantified))) {
            target.add(Math.abs(quantified), quantified < 0);
          }
        });
  }

  /** Writes the variables up to {@code last}; those from {@code firstFresh} on are new. */
  void write(ClauseWriter out, long firstFresh, int last) throws IOException {
    Blocks blocks = new Blocks(out);
    forEach(
        quantified -> {
          if (Math.abs(quantified) <= last) {
            blocks.visit(quantified);
          }
        });
    for (long fresh = firstFresh; fresh <= last; fresh++) {
      blocks.visit((int) fresh);
    }
    blocks.end();
  }

  /** Writes a line for each run of one quantifier, so that blocks alternate and none is empty. */
  private static final class Blocks {
    private final ClauseWriter out;
    private int sign;

    Blocks(ClauseWriter out) {
      this.out = out;
    }

    void visit(int quantified) throws IOException {
      if (Integer.signum(quantified) != sign) {
        end();
        sign = Integer.signum(quantified);
        out.text(sign < 0 ? "a " : "e ");
      }
      out.literal(Math.abs(quantified));
    }

    void end() throws IOException {
      if (sign != 0) {
        out.text("0\n");
      }
    }
  }

  /** Whether every variable above {@code last} is existential, with no universal one inside it. */
  boolean innermostAbove(int last) throws IOException {
    class Check implements Visitor {
      private boolean begun;
      private boolean holds = true;

      @Override
      public void visit(int quantified) {
        begun |= Math.abs(quantified) > last;
        holds &= !begun || quantified > 0;
      }
    }
    Check check = new Check();
    forEach(check);
    return check.holds;
  }

  /** The lowest variable of {@code first..last} that is not existential here; 0 if all are. */
  long firstMissing(long first, int last) throws IOException {
    for (long start = first; start <= last; start += WINDOW) {
      long base = start;
      BitSet present = new BitSet();
      forEach(
          quantified -> {
            if (quantified >= base && quantified - base < WINDOW) {
              present.set((int) (quantified - base));
            }
          });
      int gap = present.nextClearBit(0);
      if (gap < WINDOW && base + gap <= last) {
        return base + gap;
      }
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
