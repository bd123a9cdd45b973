package org.cnfold.engine.partition;

import java.io.IOException;
import org.cnfold.base.IntList;
import org.cnfold.base.IoAction;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseSource;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.cnfold.cnf.Spill;

/**
 * Merges neighbouring variables on disk until a table of them fits memory.
 *
 * <p>Questions for the {@link Labels} are sorted into their slices, each slice is answered by
 * itself, and the answers are merged back in order. So a round is a few sequential sweeps, at any
 * size.
 */
final class Contraction {
  private static final int ROW_INTS = 1 << 8;

  private final ParallelSweep sweep;
  private final Labels labels;

  /** A formula whose literals are labels, and the highest of them. */
  record Labelled(ClauseStore clauses, int variables) {}

  private Contraction(ParallelSweep sweep, Labels labels) {
    this.sweep = sweep;
    this.labels = labels;
  }

  /** Labels the store's literals, within that many bytes. The caller closes the result. */
  static Labelled toFit(
      ParallelSweep sweep, int variables, long wanted, Workspace workspace, long bytes, int seed)
      throws IOException {
    Labelled latest =
        new Contraction(sweep, new Labels(variables, bytes, seed)).run(workspace, bytes);
    for (int round = 1, before = variables;
        Labels.needAnotherRound(round, before, latest.variables(), wanted);
        round++) {
      before = latest.variables();
      try (ClauseStore earlier = latest.clauses()) {
        latest =
            new Contraction(sweep.over(earlier), new Labels(before, bytes, seed + round))
                .run(workspace, bytes);
      }
    }
    return latest;
  }

  private Labelled run(Workspace workspace, long bytes) throws IOException {
    long[] used = labels.newUsed();
    try (Spill answers = new Spill(workspace, labels.slices(), bytes / 16)) {
      try (Spill questions = new Spill(workspace, labels.slices(), bytes / 8)) {
        sweep.run((block, clauses) -> ask(clauses, questions));
        questions.releaseBuffers();
        for (int slice = 0; slice < labels.slices(); slice++) {
          if (questions.literals(slice) > 0) {
            answer(questions.bucket(slice), slice, used, answers);
          }
        }
      }
      answers.releaseBuffers();
      return relabel(answers, used);
    }
  }

  private IoAction ask(Clauses clauses, Spill questions) {
    IntList[] lists = labels.newLists();
    labels.ask(clauses, lists);
    return () -> {
      for (int slice = 0; slice < lists.length; slice++) {
        for (int at = 0; at < lists[slice].size(); at += ROW_INTS) {
          questions.add(
              slice, lists[slice].array(), at, Math.min(at + ROW_INTS, lists[slice].size()));
        }
      }
    };
  }

  private void answer(ClauseSource questions, int slice, long[] used, Spill answers)
      throws IOException {
    int[] table = labels.table(questions, 0);
    labels.markUsed(table, used);
    IntList row = new IntList();
    questions.forEach(
        (ints, from, to) -> {
          row.clear();
          Labels.answer(table, ints, from, to, row);
          answers.add(slice, row.array(), 0, row.size());
        });
    sweep.monitor().advance(0);
  }

  private Labelled relabel(Spill answers, long[] used) throws IOException {
    Answers[] streams = new Answers[labels.slices()];
    for (int slice = 0; slice < streams.length; slice++) {
      streams[slice] = new Answers(answers.cursor(slice));
    }
    int[] before = Labels.countsBefore(used);
    ClauseStore labelled = sweep.store().twin();
    Clauses copy = new Clauses();
    sweep.run(
        (block, clauses) ->
            () -> {
              copy.clear();
              copy.acceptAll(clauses);
              int[] literals = copy.array();
              for (int i = 0, count = copy.literalCount(); i < count; i++) {
                literals[i] = streams[labels.sliceOf(literals[i])].next();
              }
              labels.numberDensely(copy, used, before);
              labelled.acceptBlock(block, copy);
            });
    return new Labelled(labelled, before[used.length]);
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
