package org.cnfold.simplify;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cnfold.base.BadInputException;
import org.cnfold.base.IntList;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.Messages;
import org.cnfold.base.Monitor;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.VariableSet;
import org.cnfold.cnf.dimacs.Marker;
import org.cnfold.io.DecodedText;
import org.cnfold.io.Input;

/** A {@link ModelMap} as a file. docs/formats.md has the format, which later releases must read. */
public record MapFile(Input source, ModelMap map, String digest) {
  private static final int NAMES_A_ROW = 64;

  /** The format of a map with no kept variable, which earlier releases read too. */
  private static final int NONE_KEPT = 1;

  /** Writes the map and flushes the stream. Returns the digest, for the formula's marker. */
  public static String write(ModelMap map, OutputStream stream, Monitor monitor)
      throws IOException {
    monitor.begin("write", map.names().sweepUnits() + map.witnesses().sweepUnits());
    MapOutput out = new MapOutput(stream, map.kept().isEmpty() ? NONE_KEPT : MapOutput.FORMAT);
    out.number(map.originals());
    out.number(map.fingerprint());
    if (!map.kept().isEmpty()) {
      writeKept(map.kept(), out);
    }
    int[] latest = {0};
    map.names()
        .forEach(
            (row, from, to) -> {
              for (int i = from; i < to; i++) {
                out.number((long) row[i] - latest[0]);
                latest[0] = row[i];
              }
            },
            monitor);
    out.number(0);
    latest[0] = 0;
    map.witnesses()
        .forEach(
            (literals, from, to) -> {
              out.number((long) to - from);
              for (int i = from; i < to; i++) {
                out.number(codeOf(literals[i], latest[0]));
                latest[0] = i == from ? Math.abs(literals[i]) : latest[0];
              }
            },
            monitor);
    out.number(0);
    return out.finish();
  }

  /** As runs, each its distance from the one before, and from its first to its last. */
  private static void writeKept(VariableSet kept, MapOutput out) throws IOException {
    for (int last = 0, first; (first = kept.memberAfter(last)) != 0; ) {
      out.number((long) first - last);
      last = (int) (kept.gapAfter(first) - 1);
      out.number((long) last - first);
    }
    out.number(0);
  }

  /** Variables are near the latest witness, so the distance is shorter than the number. */
  private static long codeOf(int literal, int witness) {
    long distance = (long) Math.abs(literal) - witness;
    return (distance << 1 ^ distance >> 63) << 1 | (literal < 0 ? 1 : 0);
  }

  /** Reads and checks a whole map. Its stores live until the workspace closes. */
  public static MapFile read(Input input, Workspace workspace, MemoryBudget budget, Monitor monitor)
      throws IOException {
    monitor.begin("read", 0);
    try (MapInput in = new MapInput(input, DecodedText.open(input, budget, 1), monitor)) {
      int format = in.readOpening();
      int originals = in.numberUpTo(Integer.MAX_VALUE);
      ModelMap map =
          new ModelMap(
              originals,
              in.number(),
              new VariableSet(workspace, originals, budget.forKeptVariables()),
              new ClauseStore(workspace),
              new ClauseStore(workspace));
      if (format != NONE_KEPT) {
        readKept(in, map);
      }
      readNames(in, map);
      readWitnesses(in, map, budget, input);
      return new MapFile(input, map, in.finish());
    }
  }

  /** Refuses any formula but the one that was written with it, given its markers and clauses. */
  public void requireTiedTo(Input formula, List<Marker> markers, Fingerprint clauses)
      throws BadInputException {
    if (markers.isEmpty()) {
      throw formula.error(
          "this is not the simplified file: it has no 'c cnfold' line, so nothing ties it to "
              + source.name()
              + ".\nName the file that 'cnfold simplify' wrote, with its comments.");
    }
    if (!markers.get(0).isSimplified()) {
      throw formula.error(
          "this is not the simplified file: 'cnfold reduce' wrote it, so the map "
              + source.name()
              + " belongs to another formula.\nName the simplified file, or leave out --map.");
    }
    if (!markers.get(0).map().equals(digest)) {
      throw source.error(
          "this map belongs to another formula than "
              + formula.name()
              + ".\nName the map that 'cnfold simplify' wrote together with it.");
    }
    if (clauses.value() != map.fingerprint()) {
      throw formula.error(
          "its clauses have changed since "
              + source.name()
              + " was written, so a rebuilt model could be wrong.\nChange the original, and simplify it again.");
    }
  }

  private static void readKept(MapInput in, ModelMap map) throws IOException {
    for (int last = 0, step; (step = in.numberUpTo(map.originals() - last)) != 0; ) {
      int first = last + step;
      last = first + in.numberUpTo(map.originals() - first);
      map.kept().addRange(first, last);
    }
  }

  private static void readNames(MapInput in, ModelMap map) throws IOException {
    int[] row = new int[NAMES_A_ROW];
    int size = 0;
    for (int name = 0, step; (step = in.numberUpTo(map.originals() - name)) != 0; ) {
      name += step;
      if (map.kept().contains(name)) {
        throw in.damaged();
      }
      row[size++] = name;
      if (size == row.length) {
        map.names().accept(row, 0, size);
        size = 0;
      }
    }
    map.names().accept(row, 0, size);
  }

  private static void readWitnesses(MapInput in, ModelMap map, MemoryBudget budget, Input input)
      throws IOException {
    IntList clause = new IntList();
    for (int witness = 0, length; (length = in.numberUpTo(map.originals())) != 0; ) {
      if (length > budget.longestClause()) {
        throw input.error(
            "a clause has "
                + Messages.count(length, "literal")
                + MemoryBudget.adviceOnLength(length, budget.longestClause()));
      }
      clause.clear();
      while (clause.size() < length) {
        long code = in.number();
        long variable = witness + (code >>> 2 ^ -(code >>> 1 & 1));
        if (variable < 1 || variable > map.originals()) {
          throw in.damaged();
        }
        clause.add((int) ((code & 1) == 0 ? variable : -variable));
        witness = Math.abs(clause.get(0));
      }
      map.witnesses().accept(clause.array(), 0, length);
    }
  }
}
