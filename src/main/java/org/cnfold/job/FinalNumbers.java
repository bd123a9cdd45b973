package org.cnfold.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.VariableSet;
import org.cnfold.cnf.dimacs.Dialect;
import org.cnfold.cnf.dimacs.Envelope;
import org.cnfold.cnf.dimacs.Formula;
import org.cnfold.cnf.dimacs.Marker;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.Engine;
import org.cnfold.engine.Renumbering;
import org.cnfold.simplify.Fingerprint;
import org.cnfold.simplify.ModelMap;

/**
 * A simplified formula under its final numbers, with the lines around it and its map.
 *
 * @param <C> how its clauses are kept
 */
record FinalNumbers<C>(Formula<C> formula, ModelMap map) {

  /** Uses up the clauses. The marker is the one that reducing would write. */
  static <C> FinalNumbers<C> of(
      JobContext job,
      Engine<C> engine,
      Purpose purpose,
      Marker input,
      ClauseSet<C> folded,
      ClauseStore witnesses)
      throws IOException {
    int originals = input.lastOriginal();
    VariableSet kept = purpose.kept();
    boolean isRefuted = folded.count().clauses() > 0 && folded.count().literals() == 0;
    boolean counts = input.keepsCount() && !isRefuted;
    // A count leaves no room for the user's variables, so nothing is lost by moving fresh ones.
    boolean freshStay = ReduceOptions.of(job.settings()).firstFresh() != null && !counts;
    ClauseStore names = new ClauseStore(job.workspace());
    ClauseSet<C> dense =
        new Renumbering<>(engine, kept)
            .closeGaps(
                folded,
                counts ? survivors(job, originals, witnesses) : VariableSet.none(),
                freshStay ? originals : folded.lastVariable(),
                originals,
                names);
    int lastMoved = dense.lastVariable();
    ClauseStore units = new ClauseStore(job.workspace());
    int lastFilled = counts ? fillGaps(kept, lastMoved, units) : lastMoved;
    List<int[]> others = new ArrayList<>(List.of(new int[] {1, lastFilled}));
    if (freshStay && folded.lastVariable() >= input.firstFresh()) {
      others.add(new int[] {(int) input.firstFresh(), folded.lastVariable()});
    }
    if (needsAClause(purpose.lines().input(), dense.count().clauses() + units.clauses())) {
      long gap = kept.gapAfter(lastFilled);
      int spare = (int) (gap <= originals ? gap : Math.max(gap, input.firstFresh()));
      units.accept(new int[] {spare}, 0, 1);
      others.add(new int[] {spare, spare});
    }
    int variables = Math.max(kept.highest(), others.get(others.size() - 1)[1]);
    ClauseSet<C> whole = units.clauses() == 0 ? dense : engine.append(dense, units);
    Envelope envelope = purpose.lines().around(kept, others);

    Fingerprint fingerprint = engine.tally(whole, new Fingerprint());
    envelope.forEachPassed(fingerprint);
    return new FinalNumbers<>(
        new Formula<>(envelope, List.of(), variables, whole.clauses(), whole.count()),
        new ModelMap(originals, fingerprint.value(), kept, names, witnesses));
  }

  /**
   * While the count is kept, only a variable that has gone has a witness. Any other stays declared,
   * even if it is left in no clause: it doubles the count, as it did.
   */
  private static VariableSet survivors(JobContext job, int originals, ClauseStore witnesses)
      throws IOException {
    VariableSet left = new VariableSet(job.workspace(), originals, job.budget().working() / 8);
    left.addRange(1, originals);
    witnesses.forEach(
        (literals, from, to) -> left.makeTrue(-Math.abs(literals[from])),
        job.monitor().heartbeat());
    return left;
  }

  /** A number that is declared and names nothing would double the count. Returns the last. */
  private static int fillGaps(VariableSet kept, int lastTaken, ClauseSink units)
      throws IOException {
    int last = lastTaken;
    for (int highest = kept.highest(); kept.gapAfter(last) < highest; ) {
      last = (int) kept.gapAfter(last);
      units.accept(new int[] {-last}, 0, 1);
    }
    return last;
  }

  /** QDIMACS has no empty matrix, and depqbf crashes when it is asked for the values of one. */
  private static boolean needsAClause(Envelope input, long clauses) {
    return input.dialect() == Dialect.QDIMACS
        && clauses == 0
        && input.clauses() > 0
        && input.variables() < Integer.MAX_VALUE;
  }
}
