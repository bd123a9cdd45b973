package org.cnfold.simplify;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.Hashing;
import org.cnfold.base.PagedInts;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.Clauses;
import org.jspecify.annotations.Nullable;

/** The gates that a sweep has met, by function and inputs. When it is full, it forgets them all. */
final class GateTable implements Closeable {
  /** The record of a gate with two inputs, and its share of the slots. */
  private static final int BYTES_A_GATE = 22;

  private static final int NEAR = 8;
  private static final int INTS_A_GATE = 4;
  private static final int MOST_GATES = 1 << 26;

  /** It holds with no proof too, since a proof must not change the result. */
  private static final int MOST_CLAUSE_INTS = 1 << 30;

  /** It has room for so many at first, and then for all, as a formula has hardly any or many. */
  private static final int FIRST_GATES = 1 << 12;

  /** Each is a key, and then the literal that has that function. */
  private int[] records;

  /** The low bits say where a record starts. The others are from its hash, to spare most reads. */
  private int[] slots;

  private final int most;
  private final int placeMask;

  /** For a proof: the clauses of the gates, and by record, where its own start. */
  private final @Nullable PagedInts clauses;

  private final @Nullable PagedInts starts;
  private int top = 1;
  private int clauseTop;
  private int found;

  /** Has room for about so many gates. A proof takes an eighth more bytes, and changes nothing. */
  GateTable(long gates, long bytes, boolean proves, Workspace workspace) {
    most = Arithmetic.clamp(Math.min(gates, bytes / BYTES_A_GATE), 1, MOST_GATES);
    int first = Math.min(most, FIRST_GATES);
    records = new int[INTS_A_GATE * first + 1];
    slots = new int[first + first / 2 + 1];
    placeMask = -1 >>> Integer.numberOfLeadingZeros(INTS_A_GATE * most + 1);

    long paged = Math.min(bytes / 16, (long) BYTES_A_GATE * most);
    clauses = proves ? new PagedInts(workspace, Integer.MAX_VALUE, paged) : null;
    starts = proves ? new PagedInts(workspace, INTS_A_GATE * most, paged) : null;
  }

  /**
   * The literal of an earlier gate that equals this one. If there is none, enters it and gives 0.
   */
  int findOrEnter(GateRun gate) throws IOException {
    int[] key = gate.key().array();
    int length = gate.key().size();
    long hash = Hashing.of(key, 0, length);
    int tag = (int) hash & ~placeMask;
    int slot = home(key, 0, hash);
    for (int probe = 1; slots[slot] != 0; slot = after(slot, probe++, hash)) {
      found = slots[slot] ^ tag;
      if ((found & ~placeMask) == 0 && holds(key, length)) {
        return records[found + length];
      }
    }
    if (length >= records.length - top && records.length <= INTS_A_GATE * most) {
      grow();
      return findOrEnter(gate);
    }
    if (length >= records.length - top || clauseTop > MOST_CLAUSE_INTS) {
      Arrays.fill(slots, 0);
      top = 1;
      clauseTop = 0;
      return 0;
    }
    slots[slot] = tag | top;
    keepClauses(gate.clauses());
    clauseTop += gate.clauses().literalCount() + 1;
    for (int i = 0; i < length; i++) {
      records[top++] = key[i];
    }
    records[top++] = gate.literal();
    return 0;
  }

  private void grow() {
    records = Arrays.copyOf(records, INTS_A_GATE * most + 1);
    slots = new int[most + most / 2 + 1];
    for (int at = 1, length; at < top; at += length + 1) {
      length = GateRun.lengthOfKey(records[at]);
      long hash = Hashing.of(records, at, at + length);
      int slot = home(records, at, hash);
      for (int probe = 1; slots[slot] != 0; probe++) {
        slot = after(slot, probe, hash);
      }
      slots[slot] = ((int) hash & ~placeMask) | at;
    }
  }

  /**
   * A gate's highest input is mostly a recent gate, so the slots that it names are in the cache.
   */
  private int home(int[] key, int from, long hash) {
    return (int) ((2L * GateRun.highestInput(key, from) + (hash & (NEAR - 1))) % slots.length);
  }

  // Where many gates share that input, the slots around it fill up, so the search goes on at
  // random.
  private int after(int slot, int probes, long hash) {
    if (probes >= NEAR) {
      return Hashing.below(Hashing.mix(hash + probes), slots.length);
    }
    return slot + 1 < slots.length ? slot + 1 : 0;
  }

  private boolean holds(int[] key, int length) {
    int same = 0;
    while (same < length && records[found + same] == key[same]) {
      same++;
    }
    return same == length;
  }

  // Each clause ends in its output, and the last is followed by 0.
  private void keepClauses(Clauses own) throws IOException {
    if (clauses != null && starts != null) {
      starts.set(top, clauseTop);
      for (int i = 0; i < own.literalCount(); i++) {
        clauses.set(clauseTop + i, own.array()[i]);
      }
      clauses.set(clauseTop + own.literalCount(), 0);
    }
  }

  /** For a proof: adds the clauses of the gate that was found last, given its literal. */
  void addClausesTo(Clauses target, int output) throws IOException {
    PagedInts all = Objects.requireNonNull(clauses);
    for (int at = Objects.requireNonNull(starts).get(found); all.get(at) != 0; at++) {
      target.addLiteral(all.get(at));
      if (Math.abs(all.get(at)) == Math.abs(output)) {
        target.endClause();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (clauses) {
      if (starts != null) {
        starts.close();
      }
    }
  }
}
