package org.cnfold.outlook;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.Hashing;
import org.cnfold.clause.IntList;
import org.cnfold.message.Monitor;
import org.cnfold.store.ClauseStore;

/** Holds some long clauses against every at-most-one constraint, to see which are pigeons. */
public final class ChoiceSample {
  private static final int MOST_LITERALS = 1 << 15;

  /** A kind of pigeon counts if it is at least one in so many of the sampled clauses. */
  private static final int LEAST_SHARE = 200;

  private static final int FEWEST = 3;

  /** They share no literal. */
  private final Clauses clauses = new Clauses();

  private final Map<Integer, Integer> indices = new HashMap<>();

  /** By index: the largest constraint that sets the literal against other clauses. */
  private final int[] rivals;

  /** By clause: its literals in the constraint at hand. */
  private final int[] hits;

  /** Draws from the clauses all along the file. */
  public ChoiceSample(ClauseStore longClauses, Monitor monitor) throws IOException {
    long oneIn = 1 + longClauses.literals() / (4 * MOST_LITERALS);
    long[] number = {0};
    longClauses.forEach(
        (literals, from, to) -> {
          if (Long.remainderUnsigned(Hashing.mix(number[0]++), oneIn) == 0) {
            addIfApart(literals, from, to);
          }
        },
        monitor);
    rivals = new int[clauses.literalCount()];

    hits = new int[clauses.size()];
  }

  private void addIfApart(int[] literals, int from, int to) {
    boolean apart = clauses.literalCount() + to - from <= 5 * MOST_LITERALS;
    for (int at = from; apart && at < to; at++) {
      apart = !indices.containsKey(literals[at]);
    }
    if (apart) {
      for (int at = from; at < to; at++) {
        if (indices.putIfAbsent(literals[at], clauses.literalCount()) == null) {
          clauses.addLiteral(literals[at]);
        }
      }
      clauses.endClause();
    }
  }

  /** Takes a constraint: at most one of the literals is true. */
  public void add(int[] constraint) {
    IntList found = new IntList();
    for (int literal : constraint) {
      Integer index = indices.get(literal);
      if (index != null) {
        found.add(index);
        hits[clauses.clauseAt(index)]++;
      }
    }
    for (int i = 0; i < found.size(); i++) {
      int index = found.get(i);

      if (hits[clauses.clauseAt(index)] == 1) {
        rivals[index] = Math.max(rivals[index], constraint.length);
      }
    }
    for (int i = 0; i < found.size(); i++) {
      hits[clauses.clauseAt(found.get(i))] = 0;
    }
  }

  /** The most promising kind of which there are enough pigeons. */
  public Counting result() {
    Map<Counting, Integer> counts = new EnumMap<>(Counting.class);
    for (int clause = 0; clause < clauses.size(); clause++) {
      Counting kind = kindOf(clause);
      counts.put(kind, counts.getOrDefault(kind, 0) + 1);
    }

    Counting best = Counting.NONE;
    for (Counting kind : Counting.values()) {
      best =
          counts.getOrDefault(kind, 0) >= Math.max(FEWEST, clauses.size() / LEAST_SHARE)
              ? kind
              : best;
    }
    return best;
  }

  private Counting kindOf(int clause) {
    int pigeons = Integer.MAX_VALUE;

    for (int index = clauses.start(clause); index < clauses.end(clause); index++) {
      pigeons = Math.min(pigeons, rivals[index]);
    }
    int holes = clauses.length(clause);
    return pigeons < holes
        ? Counting.NONE
        : pigeons == holes ? Counting.BALANCED : Counting.CROWDED;
  }
}
