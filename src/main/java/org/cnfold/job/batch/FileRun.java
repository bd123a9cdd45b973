package org.cnfold.job.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.Listener;
import org.cnfold.base.Failure;
import org.cnfold.base.Messages;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.base.SystemErrors;
import org.cnfold.cnf.Count;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.io.Input;
import org.cnfold.io.compress.Compression;
import org.cnfold.job.ResultOptions;
import org.cnfold.job.Scheduler;
import org.jspecify.annotations.Nullable;

/** One file's turn in a set. Whatever goes wrong stays with that file. */
final class FileRun {
  /** What {@code explain} takes for its samples, beside folding. */
  private static final long SAMPLES = 96 << 20;

  private final FileCommand command;
  private final Member member;
  private final @Nullable Path output;
  private final FormulaTarget target;
  private List<String> cells = List.of();
  private @Nullable Failure failure;

  FileRun(FileCommand command, Member member, @Nullable Path output, FormulaTarget target) {
    this.target = target;
    this.command = command;
    this.member = member;
    this.output = output;
  }

  Path input() {
    return member.input();
  }

  @Nullable Failure failure() {
    return failure;
  }

  /** Takes over the result of an earlier run, if the ledger has one that still holds. */
  boolean recall(@Nullable Ledger ledger) {
    if (ledger != null && output != null) {
      cells = ledger.find(input(), output).orElse(List.of());
    }
    return !cells.isEmpty();
  }

  void run(
      Settings settings, MemoryPool pool, @Nullable Ledger ledger, SetProgress.OfFile progress) {
    try {
      String stamp = Ledger.stampOf(input());
      long start = System.nanoTime();
      FileCommand.Result result;
      try {
        result = attempt(settings, pool, progress, false);
      } catch (OutOfMemoryError crowded) {
        // A pipe cannot be read twice, and had all the memory for reading.
        if (stamp.isEmpty()) {
          throw crowded;
        }
        result = attempt(settings, pool, progress, true);
      }
      cells = new ArrayList<>(result.cells());
      cells.add(Messages.decimal((double) (System.nanoTime() - start) / 1e9, 2));
      cells.add(progress.warnings());
      remember(stamp, ledger, progress);
      progress.succeed(result.summary());
    } catch (IOException | RuntimeException | Error error) {
      Failure own = Failure.of(error);
      if (output != null && Files.isRegularFile(output)) {
        own =
            new Failure(
                own.blame(),
                own.message()
                    + "\nThe earlier "
                    + Messages.printable(output.toString())
                    + " is left as it was.");
      }
      failure = own;
      progress.fail(own.message());
    }
  }

  private void remember(String stamp, @Nullable Ledger ledger, Listener listener) {
    try {
      if (ledger != null && output != null) {
        ledger.add(input(), stamp, output, cells);
      }
    } catch (IOException lost) {
      listener.warning(
          "it is done, but the next run will not know: " + SystemErrors.reason(lost) + ".");
    }
  }

  private FileCommand.Result attempt(
      Settings shared, MemoryPool pool, Listener listener, boolean alone) throws IOException {
    IOException unreadable = member.unreadable();
    if (unreadable != null) {
      throw Input.of(input())
          .error(SystemErrors.reason(unreadable) + ". Check the folder's permissions.");
    }
    Input.of(input()).checkReadable();
    if (output != null) {
      SetJob.makeFolder(output.resolveSibling("."), input().resolveSibling("."));
    }
    Compression compression = output == null ? Compression.NONE : Compression.of(output.toString());
    Needs needs = new Needs(input(), RunOptions.of(shared).budget());
    try (MemoryPool.Claim claim = pool.new Claim()) {
      int threads =
          claim.change(
              alone ? Needs.ALL : command == FileCommand.PACK ? needs.toPack() : needs.toRead());
      long toWrite = needs.toWrite(compression, shared.get(ResultOptions.LEVEL) == null);
      Settings settings =
          shared
              .with(RunOptions.LISTENER, listener)
              .with(RunOptions.THREADS, threads)
              .with(Scheduler.OF_SET, alone ? null : new Steps(claim, toWrite))
              // The rule has passed this output, which is read-only if it copied its input's mode.
              .with(
                  ResultOptions.FORCE,
                  shared.isOn(ResultOptions.FORCE) || command == FileCommand.PACK);
      return command.run(FormulaSource.of(input()), target, settings);
    }
  }

  private final class Steps implements Scheduler {
    private final MemoryPool.Claim claim;
    private final long toWrite;

    Steps(MemoryPool.Claim claim, long toWrite) {
      this.claim = claim;
      this.toWrite = toWrite;
    }

    @Override
    public int toWork(Count formula) {
      return claim.change(Needs.toFold(formula) + (command == FileCommand.EXPLAIN ? SAMPLES : 0));
    }

    @Override
    public int toWrite() {
      return claim.change(toWrite);
    }
  }

  void addTo(ResultTable table) {
    if (failure == null) {
      table.addDone(input(), output, cells);
    } else {
      table.addFailed(input(), failure.message());
    }
  }
}
