package org.cnfold.simplify;

import org.cnfold.Answer;
import org.cnfold.base.IntList;
import org.cnfold.base.ListPool;
import org.cnfold.base.Marks;
import org.cnfold.mine.WorkBudget;

/**
 * Finds definitions of any shape, by a search. A variable is defined if no values of the others
 * allow both of its own: that is, if its clauses cannot all hold without it.
 *
 * <p>Each model of its resolvents then has just one value for it, so eliminating it keeps the count
 * (Lagniez, Lonca and Marquis, 2016).
 */
final class Definability implements Search.Learner {
  private static final int MOST_CONFLICTS = 100;

  /** Clauses further off are left out. That can hide a definition, but never feign one. */
  private static final int MOST_CLAUSES = 2000;

  private static final int LONGEST = 128;

  private final LiveChunk chunk;
  private final Arena arena;
  private final Propagator propagator;
  private final ConflictAnalysis analysis;
  private final Search search;
  private final WorkBudget work;
  private final IntList variables = new IntList();
  private final Marks met = new Marks();
  private final Marks spread = new Marks();

  private int clauses;

  /** It takes over the propagator whenever it is called. */
  Definability(WatchedChunk watched, Search search, WorkBudget work) {
    this.search = search;
    this.work = work;
    chunk = watched.chunk();
    arena = chunk.arena();
    propagator = watched.propagator();
    analysis = watched.analysis();
  }

  /** Whether the clauses around it define it. */
  boolean isDefined(int positive) {
    if (!work.remains() || !loadClausesOf(positive)) {
      return false;
    }
    spread.reset(chunk.variables());
    spread.add(positive >> 1);
    for (int i = 0; i < variables.size() && clauses < MOST_CLAUSES; i++) {
      loadNewClausesOf(2 * variables.get(i));
      loadNewClausesOf(2 * variables.get(i) + 1);
      spread.add(variables.get(i));
    }
    return isRefuted();
  }

  private boolean loadClausesOf(int positive) {
    propagator.clear();
    variables.clear();
    met.reset(chunk.variables());
    met.add(positive >> 1);
    clauses = 0;
    if (arena.countBoth(positive) > MOST_CLAUSES) {
      return false;
    }
    for (int literal = positive; literal <= positive + 1; literal++) {
      ListPool lists = arena.occurrencesOf(literal);
      for (int at = lists.start(literal); at < lists.end(literal); at++) {
        load(lists.values()[at], literal);
      }
    }
    return true;
  }

  private void loadNewClausesOf(int literal) {
    ListPool lists = arena.occurrencesOf(literal);
    int end = Math.min(lists.end(literal), lists.start(literal) + MOST_CLAUSES - clauses);
    for (int at = lists.start(literal); at < end; at++) {
      if (isNew(lists.values()[at])) {
        load(lists.values()[at], LiveChunk.NONE);
      }
    }
  }

  private boolean isNew(int clause) {
    work.spend(1);
    boolean isNew = arena.size(clause) <= LONGEST;
    for (int at = clause; at < arena.end(clause) && isNew; at++) {
      isNew = !spread.contains(arena.cells()[at] >> 1);
    }
    return isNew;
  }

  private void load(int clause, int without) {
    if (arena.size(clause) > LONGEST) {
      return;
    }
    int[] cells = arena.cells();
    propagator.add(cells, clause, arena.end(clause), without, 0);
    clauses++;
    for (int at = clause; at < arena.end(clause); at++) {
      if (!met.contains(cells[at] >> 1)) {
        met.add(cells[at] >> 1);
        variables.add(cells[at] >> 1);
      }
    }
  }

  private boolean isRefuted() {
    variables.reverse();
    search.start(variables);
    return search.solve(LiveChunk.NONE, MOST_CONFLICTS, work.share(1), this)
        == Answer.UNSATISFIABLE;
  }

  @Override
  public boolean learnUnit() {
    propagator.backtrack(0);
    propagator.assign(analysis.lemma().get(0), 0);
    return true;
  }

  @Override
  public boolean accepts(IntList lemma) {
    return true;
  }
}
