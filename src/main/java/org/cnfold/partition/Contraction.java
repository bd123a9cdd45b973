package org.cnfold.partition;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.IntList;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.ParallelSweep;
import org.cnfold.store.Spill;
import org.cnfold.store.Workspace;

/**
 * Merges neighbouring variables until a table of them fits memory, with no table of them all.
 *
 * <p>Each variable takes the label of its neighbour of least hash. Occurrences are sorted on disk
 * into slices of the variables, each slice is looked up by itself, and the answers are merged back
 * in order. So a round is a few sequential sweeps, however many variables there are.
 */
final class Contraction {
  private static final int MOST_ROUNDS = 6;
  private static final int ROW_INTS = 1 << 8;

  private final ParallelSweep sweep;
  private final Workspace workspace;
  private final long bytes;
  private final int variables;
  private final int seed;
  private final int sliceBits;
  private final int slices;

  // A bit for each label in use. The least of several hashes is small, so few lie beyond it.
  private final long[] used;
  private final int[] usedBefore;

  /** A formula whose literals are labels, and the highest variable among them. */
  record Labelled(ClauseStore clauses, int variables) {}

  private Contraction(
      ParallelSweep sweep, int variables, Workspace workspace, long bytes, int seed) {
    this.sweep = sweep;
    this.variables = variables;
    this.workspace = workspace;
    this.bytes = bytes;
    this.seed = seed;
    sliceBits = Math.min(26, Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes / 8));
    slices = (variables >>> sliceBits) + 1;
    used = new long[(int) Math.min(variables / Long.SIZE + 1, bytes / 64)];
    usedBefore = new int[used.length + 1];
  }

  /** Labels the store's literals, within that many bytes. The caller closes the result. */
  static Labelled toFit(
      ParallelSweep sweep, int variables, long wanted, Workspace workspace, long bytes, int seed)
      throws IOException {
    Labelled latest = new Contraction(sweep, variables, workspace, bytes, seed).run();
    for (int round = 1, before = variables; round < MOST_ROUNDS; round++) {
      // Once whole components are single labels, they can share entries at no loss.
      if (latest.variables() <= wanted || latest.variables() > before / 4 * 3) {
        break;
      }
      before = latest.variables();
      try (ClauseStore earlier = latest.clauses()) {
        ParallelSweep again = new ParallelSweep(earlier, sweep.threads(), sweep.monitor());
        latest = new Contraction(again, before, workspace, bytes, seed + round).run();
      }
    }
    return latest;
  }

  private Labelled run() throws IOException {
    try (Spill answers = new Spill(workspace, slices, bytes / 16)) {
      try (Spill questions = new Spill(workspace, slices, bytes / 8)) {
        ask(questions);
        int[] least = new int[1 << sliceBits];
        for (int slice = 0; slice < slices; slice++) {
          answer(questions, slice, least, answers);
          sweep.monitor().advance(0);
        }
      }
      answers.releaseBuffers();
      for (int word = 0; word < used.length; word++) {
        usedBefore[word + 1] = usedBefore[word] + Long.bitCount(used[word]);
      }
      return new Labelled(relabel(answers), usedBefore[used.length]);
    }
  }

  /** A permutation of the numbers up to {@code variables}. */
  private int hash(int variable) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(variables);
    int mask = -1 >>> -bits;
    int value = variable;
    do {
      value = ((value + seed) * 0x9E3779B1) & mask;
      value = ((value ^ (value >>> (bits / 2 + 1))) * 0x85EBCA77) & mask;
      value ^= value >>> (bits / 2 + 1);
    } while (value > variables);
    return value;
  }

  /** A question is a variable's place in its slice, and the least hash in one of its clauses. */
  private void ask(Spill questions) throws IOException {
    IntList[] rows = Stream.generate(IntList::new).limit(slices).toArray(IntList[]::new);
    sweep.run(
        () ->
            new ParallelSweep.Worker() {
              private final IntList least = new IntList();

              @Override
              public void prepare(int block, Clauses clauses) {
                least.resize(clauses.literalCount());
                listLeastHashes(clauses, least.array());
              }

              @Override
              public void finish(int block, Clauses clauses) throws IOException {
                for (int i = 0; i < clauses.literalCount(); i++) {
                  int variable = Math.abs(clauses.array()[i]);
                  IntList row = rows[variable >>> sliceBits];
                  row.add(variable & ((1 << sliceBits) - 1));
                  row.add(least.get(i));
                  if (row.size() == ROW_INTS) {
                    questions.add(variable >>> sliceBits, row.array(), 0, ROW_INTS);
                    row.clear();
                  }
                }
              }
            });
    for (int slice = 0; slice < slices; slice++) {
      questions.add(slice, rows[slice].array(), 0, rows[slice].size());
    }
    questions.releaseBuffers();
  }

  private void listLeastHashes(Clauses clauses, int[] target) {
    for (int clause = 0; clause < clauses.size(); clause++) {
      int least = Integer.MAX_VALUE;
      for (int i = clauses.start(clause); i < clauses.end(clause); i++) {
        least = Math.min(least, hash(Math.abs(clauses.array()[i])));
      }
      for (int i = clauses.start(clause); i < clauses.end(clause); i++) {
        target[i] = least;
      }
    }
  }

  private void answer(Spill questions, int slice, int[] least, Spill answers) throws IOException {
    if (questions.literals(slice) == 0) {
      return;
    }
    Arrays.fill(least, Integer.MAX_VALUE);
    questions
        .bucket(slice)
        .forEach(
            (row, from, to) -> {
              for (int i = from; i < to; i += 2) {
                least[row[i]] = Math.min(least[row[i]], row[i + 1]);
              }
            });
    for (int label : least) {
      if (label != Integer.MAX_VALUE) {
        used[wordOf(label)] |= 1L << label;
      }
    }
    int[] labels = new int[ROW_INTS / 2];
    questions
        .bucket(slice)
        .forEach(
            (row, from, to) -> {
              for (int i = 0; i < (to - from) / 2; i++) {
                labels[i] = least[row[from + 2 * i]];
              }
              answers.add(slice, labels, 0, (to - from) / 2);
            });
  }

  private int wordOf(int label) {
    int word = label >>> 6;
    return word < used.length ? word : word % used.length;
  }

  private ClauseStore relabel(Spill answers) throws IOException {
    Answers[] streams = new Answers[slices];
    for (int slice = 0; slice < slices; slice++) {
      streams[slice] = new Answers(answers.cursor(slice));
    }
    ClauseStore labelled = sweep.store().twin();
    Clauses copy = new Clauses();
    sweep.run(
        () ->
            (_, clauses) -> {
              copy.clear();
              copy.acceptAll(clauses);
              int[] literals = copy.array();
              for (int i = 0, count = copy.literalCount(); i < count; i++) {
                literals[i] = streams[Math.abs(literals[i]) >>> sliceBits].next();
              }
              numberDensely(literals, copy.literalCount());
              labelled.acceptAll(copy);
            });
    return labelled;
  }

  private void numberDensely(int[] labels, int count) {
    for (int i = 0; i < count; i++) {
      int word = wordOf(labels[i]);
      labels[i] = 1 + usedBefore[word] + Long.bitCount(used[word] & ((1L << labels[i]) - 1));
    }
  }

  /** One slice's answers, in the order of the questions. */
  private static final class Answers {
    private final Spill.Cursor cursor;
    private int[] labels = {};
    private int at;
    private int end;

    Answers(Spill.Cursor cursor) {
      this.cursor = cursor;
    }

    int next() throws IOException {
      while (at == end && cursor.advance()) {
        labels = cursor.batch().array();
        end = cursor.batch().literalCount();
        at = 0;
      }
      return labels[at++];
    }
  }
}
