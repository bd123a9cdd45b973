package org.cnfold.simplify;

import java.util.Arrays;
import org.cnfold.base.IntList;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.engine.Border;
import org.cnfold.engine.Numbering;

/**
 * A chunk while it is simplified. Every change goes through here, and so reaches the journal and
 * the lists of what to look at again. Literals are dense, as in {@link Numbering}.
 */
final class LiveChunk {
  /** Stands for no literal. */
  static final int NONE = -1;

  private final Arena arena;
  private final Journal journal;
  private final int variables;
  private final int places;
  private final boolean[] frozen;

  /** Those that {@link #ownVariables} does not follow: shared, or kept and fixed. */
  private final boolean[] elsewhere;

  private final boolean[] unfinished;
  private final boolean[] holds;
  private final IntList trail = new IntList();
  private final IntList changed = new IntList();
  private final Touched lostClauses;
  private final Touched gainedClauses;
  private int ownVariables;
  private int frozenUnits;
  private boolean refuted;

  /** Copies a chunk that the numbering has encoded. */
  LiveChunk(Clauses chunk, Numbering numbering, Border border, Journal journal) {
    this.journal = journal;
    variables = numbering.size();
    places = chunk.size();
    arena = new Arena(chunk, variables);
    frozen = new boolean[variables];
    elsewhere = new boolean[variables];
    holds = new boolean[2 * variables];
    lostClauses = new Touched(variables);
    gainedClauses = new Touched(variables);
    unfinished = new boolean[variables];

    gainedClauses.addAll();
    takeBorder(border, numbering);
    for (int clause = 0; clause < places; clause++) {
      if (chunk.length(clause) > 1) {
        arena.add(chunk.array(), chunk.start(clause), chunk.end(clause), clause + 1);
      }
    }
    for (int variable = 0; variable < variables; variable++) {
      ownVariables += !elsewhere[variable] && arena.countBoth(2 * variable) > 0 ? 1 : 0;
    }
    for (int clause = 0; clause < places; clause++) {
      if (chunk.length(clause) <= 1) {
        insert(chunk.array(), chunk.start(clause), chunk.end(clause), clause + 1);
      }
    }
  }

  private void takeBorder(Border border, Numbering numbering) {
    for (int i = 0; i < border.frozen().size(); i++) {
      int variable = numbering.denseOf(border.frozen().get(i)) >> 1;
      frozen[variable] = true;
      elsewhere[variable] = true;
    }
    for (int i = 0; i < border.kept().size(); i++) {
      frozen[numbering.denseOf(border.kept().get(i)) >> 1] = true;
    }
    for (int i = 0; i < border.units().size(); i++) {
      int literal = numbering.denseOf(border.units().get(i));
      elsewhere[literal >> 1] = true;
      assign(literal);
    }
    IntList open = border.unfinished();
    if (open == null) {
      Arrays.fill(unfinished, true);
      lostClauses.addAll();
      return;
    }
    for (int i = 0; i < open.size(); i++) {
      int variable = numbering.denseOf(open.get(i)) >> 1;
      unfinished[variable] = true;
      lostClauses.add(variable);
    }
  }

  Arena arena() {
    return arena;
  }

  Journal journal() {
    return journal;
  }

  int variables() {
    return variables;
  }

  /** Whether its variable must stay, because it is kept or other chunks have it too. */
  boolean isFrozen(int literal) {
    return frozen[literal >> 1];
  }

  /** False if an earlier pass had all the clauses of its variable in one chunk. */
  boolean isUnfinished(int literal) {
    return unfinished[literal >> 1];
  }

  boolean isAssigned(int literal) {
    return holds[literal] || holds[literal ^ 1];
  }

  boolean holds(int literal) {
    return holds[literal];
  }

  boolean isRefuted() {
    return refuted;
  }

  /** The literals of all unit clauses so far. */
  IntList trail() {
    return trail;
  }

  /** Clauses that are new or shorter, and so may subsume others. They may be removed by now. */
  IntList changed() {
    return changed;
  }

  /** The variables that may have become cheaper to eliminate. */
  Touched lostClauses() {
    return lostClauses;
  }

  /** The variables that may have become the output of a gate. */
  Touched gainedClauses() {
    return gainedClauses;
  }

  /** How many variables occur in this chunk alone. */
  int ownVariables() {
    return ownVariables;
  }

  /** Its weight, less that of the variables which it shares. */
  long weight() {
    return SolverWeight.of(
        ownVariables, arena.clauses() + frozenUnits, arena.literals() + frozenUnits);
  }

  /** Adds a sorted clause that follows from the journal's latest hints. */
  void derive(int[] literals, int from, int to, int place) {
    journal.add(literals, from, to);
    insert(literals, from, to, place);
  }

  /** Adds a sorted clause that the proof has already. */
  void insert(int[] literals, int from, int to, int place) {
    if (from == to) {
      refuted = true;
    } else if (to - from == 1) {
      assign(literals[from]);
    } else {
      for (int i = from; i < to; i++) {
        ownVariables += !elsewhere[literals[i] >> 1] && arena.countBoth(literals[i]) == 0 ? 1 : 0;
        gainedClauses.add(literals[i] >> 1);
      }
      changed.add(arena.add(literals, from, to, place));
    }
  }

  private void assign(int literal) {
    if (holds[literal ^ 1] && !refuted) {
      journal.hint(literal, literal);
      journal.hint(literal ^ 1, literal ^ 1);
      derive(trail.array(), 0, 0, 0);
    } else if (!isAssigned(literal)) {
      holds[literal] = true;
      trail.add(literal);
      if (isFrozen(literal)) {
        keepUnit(literal);
      }
    }
  }

  /** Its variable now occurs to the end, whatever becomes of its other clauses. */
  private void keepUnit(int literal) {
    frozenUnits++;
    ownVariables += !elsewhere[literal >> 1] && arena.countBoth(literal) == 0 ? 1 : 0;
    elsewhere[literal >> 1] = true;
  }

  void hint(int clause) {
    journal.hint(arena.cells(), clause, arena.end(clause));
  }

  void remove(int clause) {
    int[] cells = arena.cells();
    int end = arena.end(clause);
    journal.delete(cells, clause, end);
    arena.remove(clause);
    for (int at = clause; at < end; at++) {
      noteLoss(cells[at]);
    }
  }

  /** Replaces a clause by its unassigned literals, which follow from the latest hints. */
  void shrink(int clause, IntList kept) {
    int[] cells = arena.cells();
    journal.add(kept.array(), 0, kept.size());
    journal.delete(cells, clause, arena.end(clause));
    for (int at = clause, end = arena.end(clause); at < end; at++) {
      int variable = cells[at] >> 1;
      boolean isLast = isAssigned(cells[at]) && arena.countBoth(cells[at]) == 1;
      ownVariables -= isLast && !elsewhere[variable] ? 1 : 0;
      lostClauses.add(variable);
      gainedClauses.add(variable);
    }
    arena.shrink(clause, kept);
    changed.add(clause);
  }

  private void noteLoss(int literal) {
    ownVariables -= !elsewhere[literal >> 1] && arena.countBoth(literal) == 0 ? 1 : 0;
    lostClauses.add(literal >> 1);
  }

  /** Makes room, which renames every clause. No caller may hold one. */
  void tidy() {
    changed.clear();
    if (arena.needsTidying()) {
      arena.tidy();
    }
  }

  /** Replaces the target's clauses by those that are left. */
  void writeTo(Clauses target) {
    target.clear();
    if (refuted) {
      target.endClause();
      return;
    }
    for (int i = 0; i < trail.size(); i++) {
      if (isFrozen(trail.get(i))) {
        target.accept(trail.array(), i, i + 1);
      }
    }
    arena.addInOrderTo(target, places);
  }
}
