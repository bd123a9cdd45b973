package org.cnfold.simplify;

import java.io.IOException;
import org.cnfold.base.Marks;
import org.cnfold.cnf.ClauseSink;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.engine.Numbering;

/**
 * Takes a formula in its order, rewrites each clause by what is known, and hashes the gates.
 *
 * <p>Most encoders write a gate right after they make its output. So a run of clauses whose highest
 * variable is new may be a gate. If that is a constant, another literal or an earlier gate, its
 * output is replaced from there on. Every step follows from the formula, and removes only a
 * variable that the others define, so the models on all others stay, and their number.
 */
final class ForwardSweep implements ClauseSink {
  private final Replacements known;
  private final Journal journal;
  private final GateTable gates;
  private final UnitWindow window;
  private final Accounts accounts;
  private final GateRun run = new GateRun();
  private final Marks falsified = new Marks();
  private long gateLiterals;

  ForwardSweep(Replacements known, GateTable gates, UnitWindow window, Accounts accounts) {
    this.known = known;
    this.gates = gates;
    this.window = window;
    this.accounts = accounts;
    journal = known.journal();
  }

  /** The literals of the gates that stay. */
  long gateLiterals() {
    return gateLiterals;
  }

  @Override
  public void accept(int[] literals, int from, int to) throws IOException {
    int highest = from == to ? 0 : Math.abs(literals[to - 1]);
    if (run.output() != 0 && (highest != run.output() || !run.hasRoomFor(to - from))) {
      endRun();
    }
    if (run.output() == 0) {
      if (highest == 0
          || known.useOf(highest) != Replacements.UNSEEN
          || !run.hasRoomFor(to - from)) {
        constrain(literals, from, to);
        return;
      }
      run.start(highest);
    }
    if (!known.isRefuted() && known.rewrite(literals, from, to)) {
      run.clauses().accept(known.clause(), 0, known.size());
    }
  }

  @Override
  public void acceptAll(Clauses batch) throws IOException {
    int[] literals = batch.array();
    int[] bounds = batch.bounds();
    for (int clause = 0, size = batch.size(); clause < size; clause++) {
      if (run.output() == 0) {
        int first = clause;
        clause = known.skipUsed(Replacements.SEEN, batch, first, 1);
        window.addAll(batch, first, clause);
      }
      if (clause < size) {
        accept(literals, bounds[clause], bounds[clause + 1]);
      }
    }
  }

  void finish() throws IOException {
    if (run.output() != 0) {
      endRun();
    }
    known.endReplacements(this::constrain);
    window.slide();
  }

  /** Keeps a clause that defines nothing. */
  private void constrain(int[] literals, int from, int to) throws IOException {
    if (known.isRefuted() || !known.rewrite(literals, from, to) || known.size() == 0) {
      return;
    }
    int last = known.clause()[known.size() - 1];
    if (known.size() == 1) {
      window.propagate(last);
      return;
    }
    if (known.useOf(Math.abs(last)) == Replacements.DEFINED) {
      known.setUse(Math.abs(last), Replacements.SEEN);
    }
    window.add(known.clause(), 0, known.size());
  }

  private void endRun() throws IOException {
    if (run.clauses().size() > 0 && !known.isRefuted()) {
      take(run.classify());
    }
    run.start(0);
  }

  private void take(GateRun.Kind kind) throws IOException {
    if (kind == GateRun.Kind.CONSTANT) {
      if (journal.proves() && run.clauses().shortest() > 1) {
        prove(run.clauses().copy(), run.literal(), 0);
      }
      dropRun();
      known.assign(run.literal());
    } else if (kind == GateRun.Kind.ALIAS) {
      replace(run.literal(), Technique.EQUIVALENCES);
    } else if (kind == GateRun.Kind.GATE) {
      takeGate();
    } else if (kind == GateRun.Kind.PARTIAL && !known.keepsCount() && !known.isKept(run.output())) {
      keepRun(true);
    } else {
      run.clauses().forEach(this::constrain);
    }
  }

  private void takeGate() throws IOException {
    int earlier = gates.findOrEnter(run);
    if (earlier != 0) {
      replace(Integer.signum(run.literal()) * earlier, Technique.GATES);
    } else {
      gateLiterals += run.clauses().literalCount();
      keepRun(!known.isKept(run.output()));
    }
  }

  private void keepRun(boolean mayGo) throws IOException {
    Clauses clauses = run.clauses();
    window.addAll(clauses, 0, clauses.size());

    if (mayGo) {
      known.setUse(run.output(), Replacements.DEFINED);
    }
  }

  private void replace(int literal, Technique technique) throws IOException {
    Clauses clauses = run.clauses();
    if (journal.proves()) {
      Clauses premises = clauses.copy();
      if (technique == Technique.GATES) {
        gates.addClausesTo(premises, literal);
      }
      prove(premises, run.output(), literal);
    }
    dropRun();
    known.replace(run.output(), literal);
    // A kept variable stays, with two binary clauses.
    int stays = known.isKept(run.output()) ? 1 : 0;
    accounts.add(
        technique,
        1 - stays,
        SolverWeight.of(1 - stays, clauses.size() - 2 * stays, clauses.literalCount() - 4 * stays));
  }

  private void dropRun() throws IOException {
    if (journal.proves()) {
      run.clauses().forEach(journal::delete);
    }
  }

  /** Uses up the premises, and proves that the literal equals the other or, given 0, is true. */
  private void prove(Clauses premises, int literal, int other) {
    Numbering numbering = Numbering.encode(premises);
    GateProof proof =
        new GateProof(premises, numbering.size(), falsified, journal.under(numbering));

    if (other == 0) {
      proof.proveUnit(numbering.denseOf(literal));
    } else {
      proof.equate(numbering.denseOf(literal), numbering.denseOf(other));
    }
  }
}
