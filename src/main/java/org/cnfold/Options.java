package org.cnfold;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.MemoryBudget;
import org.cnfold.base.RunOptions;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.ReadOptions;
import org.cnfold.job.KeepOptions;
import org.cnfold.job.ReduceOptions;
import org.cnfold.job.ResultOptions;
import org.cnfold.proof.ProofOptions;
import org.cnfold.solve.SolveOptions;

/** The options of a reduction, named as on the command line. They never change once built. */
public final class Options {
  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /**
   * Returns the default options.
   *
   * @return the options
   */
  public static Options defaults() {
    return builder().build();
  }

  /**
   * Starts from the default options.
   *
   * @return a new builder
   */
  public static Builder builder() {
    return new Builder();
  }

  Settings settings() {
    return settings;
  }

  /** Collects options. A value that cannot work is an {@link IllegalArgumentException}. */
  public static final class Builder {
    private Settings settings = Settings.NONE;
    private final List<String> kept = new ArrayList<>();

    private Builder() {}

    /**
     * Chooses the folds.
     *
     * @param method {@link Method#ALL} by default
     * @return this builder
     */
    public Builder method(Method method) {
      return set(ReduceOptions.METHOD, method);
    }

    /**
     * Chooses what to fold for.
     *
     * @param goal {@link Goal#SIZE} by default, and {@link Goal#SOLVE} in {@link Cnfold#solve}
     * @return this builder
     */
    public Builder goal(Goal goal) {
      return set(ReduceOptions.GOAL, goal);
    }

    /**
     * Folds only itemsets that recur this often.
     *
     * @param minSupport at least 2, the default
     * @return this builder
     */
    public Builder minSupport(int minSupport) {
      return set(ReduceOptions.MIN_SUPPORT, minSupport, 2, "--min-support");
    }

    /**
     * Folds only itemsets of this many literals or more.
     *
     * @param minSize at least 2, the default
     * @return this builder
     */
    public Builder minSize(int minSize) {
      return set(ReduceOptions.MIN_SIZE, minSize, 2, "--min-size");
    }

    /**
     * Makes the paper's methods use maximal itemsets, not closed ones.
     *
     * @param maximal false by default
     * @return this builder
     */
    public Builder maximal(boolean maximal) {
      return set(ReduceOptions.MAXIMAL, maximal);
    }

    /**
     * Scales the work budget.
     *
     * @param effort {@link Effort#NORMAL} by default
     * @return this builder
     */
    public Builder effort(Effort effort) {
      return set(ReduceOptions.EFFORT, effort);
    }

    /**
     * Limits the threads that work at once, which never changes the output.
     *
     * @param threads one for each processor by default
     * @return this builder
     */
    public Builder threads(int threads) {
      return set(RunOptions.THREADS, threads, 1, "--threads");
    }

    /**
     * Sets the level at which the target is compressed. A target that is not compressed, or whose
     * format has no such level, makes the job throw an {@link IllegalArgumentException}.
     *
     * @param level 6 by default for {@code .cfz}, and otherwise as in the format's own program
     * @return this builder
     */
    public Builder level(int level) {
      return set(ResultOptions.LEVEL, level, 0, "--level");
    }

    /**
     * Makes {@link Cnfold#pack} take the bytes as they are, even if they are compressed.
     *
     * @param raw false by default
     * @return this builder
     */
    public Builder raw(boolean raw) {
      return set(ResultOptions.RAW, raw);
    }

    /**
     * Chooses the bitset kernel, which never changes the output.
     *
     * @param kernel {@link Kernel#AUTO} by default
     * @return this builder
     */
    public Builder kernel(Kernel kernel) {
      return set(ReduceOptions.KERNEL, kernel);
    }

    /**
     * Keeps the number of models: each variable that comes or goes is a function of the others.
     *
     * @param keepCount false by default, but on for files that show that the count matters
     * @return this builder
     */
    public Builder keepCount(boolean keepCount) {
      return set(ReduceOptions.KEEP_COUNT, keepCount);
    }

    /**
     * Lets the number of models change, even where the file shows that it matters.
     *
     * @param noKeepCount false by default
     * @return this builder
     */
    public Builder noKeepCount(boolean noKeepCount) {
      return set(ReduceOptions.NO_KEEP_COUNT, noKeepCount);
    }

    /**
     * Makes {@link Cnfold#simplify} keep these variables, under their numbers. Assumptions and
     * added clauses over them carry over to its result. Each call adds to those of the calls
     * before.
     *
     * @param variables numbers that the input has
     * @return this builder
     */
    public Builder keep(int... variables) {
      for (int variable : variables) {
        if (variable < 1) {
          throw new BadOptionException("keep takes variables from 1 up, not " + variable + ".");
        }
        kept.add(Integer.toString(variable));
      }
      return this;
    }

    /**
     * Keeps more variables, given as on the command line.
     *
     * @param entries each is a number, a range such as {@code 1-500}, or a name that the input
     *     gives
     * @return this builder
     */
    public Builder keep(List<String> entries) {
      kept.addAll(entries);
      return this;
    }

    /**
     * Keeps the variables that a file lists too. There may be any number of them.
     *
     * @param list a file or a stream that has on each line a name, or numbers and ranges
     * @return this builder
     */
    public Builder keepFrom(Source list) {
      return set(KeepOptions.KEEP_FROM, list.source());
    }

    /**
     * Lets a proof, map, report or answer replace any file but an input or another output. Without
     * this, one that would replace a formula is an {@link IllegalArgumentException}.
     *
     * @param force false by default
     * @return this builder
     */
    public Builder force(boolean force) {
      return set(ResultOptions.FORCE, force);
    }

    /**
     * Makes every warning about the input an error.
     *
     * @param strict false by default
     * @return this builder
     */
    public Builder strict(boolean strict) {
      return set(ReadOptions.STRICT, strict);
    }

    /**
     * Reads the clauses that are there, whatever the header declares.
     *
     * @param ignoreHeader false by default
     * @return this builder
     */
    public Builder ignoreHeader(boolean ignoreHeader) {
      return set(ReadOptions.IGNORE_HEADER, ignoreHeader);
    }

    /**
     * Drops comments, except those that model counters read.
     *
     * @param stripComments false by default
     * @return this builder
     */
    public Builder stripComments(boolean stripComments) {
      return set(ReadOptions.STRIP_COMMENTS, stripComments);
    }

    /**
     * Follows the run, and can cancel it.
     *
     * @param listener none by default
     * @return this builder
     */
    public Builder listener(Listener listener) {
      return set(RunOptions.LISTENER, listener);
    }

    /**
     * Bounds the memory of the reduction. Its heap is seven eighths of this less 160 MiB, which the
     * JVM must have free. The size of chunks follows from it, so set it for output that repeats.
     *
     * @param bytes at least 256 MiB; by default, what takes half of the JVM's heap
     * @return this builder
     */
    public Builder memory(long bytes) {
      return set(RunOptions.MEMORY, new MemoryBudget(bytes));
    }

    /**
     * Limits the size of a chunk, as far as memory allows.
     *
     * @param chunkLiterals what suits the memory by default
     * @return this builder
     */
    public Builder chunkLiterals(long chunkLiterals) {
      return set(ReduceOptions.CHUNK_LITERALS, chunkLiterals, 1, "--chunk-literals");
    }

    /**
     * Leaves room for variables that will be added later.
     *
     * @param firstFresh the number of the first fresh variable; by default the first free one
     * @return this builder
     */
    public Builder firstFresh(int firstFresh) {
      return set(ReduceOptions.FIRST_FRESH, firstFresh, 1, "--first-fresh");
    }

    /**
     * Caps the number of fresh variables, over all chunks and passes.
     *
     * @param maxFresh at least 0; by default, all the numbers that are left
     * @return this builder
     */
    public Builder maxFresh(int maxFresh) {
      return set(ReduceOptions.MAX_FRESH, maxFresh, 0, "--max-fresh");
    }

    /**
     * Chooses where temporary files go.
     *
     * @param tmpDir a folder; by default a usual one that is not in RAM
     * @return this builder
     */
    public Builder tmpDir(Path tmpDir) {
      return set(RunOptions.TMP_DIR, tmpDir);
    }

    /**
     * Writes a derivation of the output from the input or, in solving, a refutation of the input.
     * It covers plain CNF.
     *
     * @param proof a file or a stream
     * @param format its encoding
     * @return this builder
     */
    public Builder proof(Target proof, ProofFormat format) {
      return set(ProofOptions.TARGET, proof.target().requireBytes("a proof"))
          .set(ProofOptions.FORMAT, format);
    }

    /**
     * Writes the {@link Report} as JSON, together with the output.
     *
     * @param report a file or a stream
     * @return this builder
     */
    public Builder report(Target report) {
      return set(ResultOptions.REPORT, report.target().requireBytes("a report"));
    }

    /**
     * Chooses the solver for {@link Cnfold#solve}.
     *
     * @param solver a path or a name on {@code PATH}; by default the best that is there, or Sat4j
     * @return this builder
     */
    public Builder solver(String solver) {
      return set(SolveOptions.SOLVER, solver);
    }

    /**
     * Gives the solver these arguments as they are, before the formula's name.
     *
     * @param solverOptions none by default
     * @return this builder
     */
    public Builder solverOptions(List<String> solverOptions) {
      return set(SolveOptions.ARGUMENTS, List.copyOf(solverOptions));
    }

    /**
     * Makes {@link Cnfold#solve} simplify the formula, as {@link Cnfold#simplify} does.
     *
     * @param simplify false by default
     * @return this builder
     */
    public Builder simplify(boolean simplify) {
      return set(ReduceOptions.SIMPLIFY, simplify);
    }

    /**
     * Also solves the original, beside the reduction and its solver, and takes the first answer.
     *
     * @param race false by default
     * @return this builder
     */
    public Builder race(boolean race) {
      return set(SolveOptions.RACE, race);
    }

    /**
     * Saves the time to check each step of a solver's proof. It must still reach the empty clause.
     *
     * @param trustProof false by default
     * @return this builder
     */
    public Builder trustProof(boolean trustProof) {
      return set(ProofOptions.TRUST, trustProof);
    }

    /**
     * Stops the solver after this much wall time, and takes its best model if it has one.
     *
     * @param timeout above zero; none by default
     * @return this builder
     */
    public Builder timeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero()) {
        throw new BadOptionException("--timeout must be above zero.");
      }
      return set(SolveOptions.TIMEOUT, timeout);
    }

    /**
     * Fixes the options.
     *
     * @return the options
     */
    public Options build() {
      ReduceOptions.check(settings);
      return new Options(
          settings.with(KeepOptions.KEEP, kept.isEmpty() ? null : List.copyOf(kept)));
    }

    private <T> Builder set(Settings.Key<T> key, T value) {
      settings = settings.with(key, value);
      return this;
    }

    private <T extends Number> Builder set(
        Settings.Key<T> key, T value, long least, String option) {
      if (value.longValue() < least) {
        throw new BadOptionException(
            option + " must be at least " + least + ", not " + value + ".");
      }
      return set(key, value);
    }
  }
}
