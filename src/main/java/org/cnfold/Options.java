package org.cnfold;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.cnfold.core.BadOptionException;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.Strategy;
import org.cnfold.fold.greedy.Greedy;
import org.cnfold.fold.paper.Cnf2Red;
import org.cnfold.fold.paper.Mining4Sat;
import org.cnfold.io.ReadOptions;
import org.cnfold.mine.Kernels;
import org.cnfold.pipeline.Diligence;
import org.cnfold.pipeline.Settings;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** The options of a reduction, named as on the command line. They never change once built. */
public final class Options {
  private final Method method;
  private final int minSupport;
  private final int minSize;
  private final boolean maximal;
  private final Effort effort;
  private final int threads;
  private final Kernel kernel;
  private final boolean keepCount;
  private final boolean strict;
  private final boolean ignoreHeader;
  private final boolean stripComments;
  private final Listener listener;
  private final MemoryBudget budget;
  private final OptionalLong chunkLiterals;
  private final OptionalInt firstFresh;
  private final @Nullable Path tmpDir;
  private final @Nullable Target proof;
  private final ProofFormat proofFormat;
  private final @Nullable Target report;

  private Options(Builder builder) {
    method = builder.method;
    minSupport = builder.minSupport;
    minSize = builder.minSize;
    maximal = builder.maximal;
    effort = builder.effort;
    threads = builder.threads;
    kernel = builder.kernel;
    keepCount = builder.keepCount;
    strict = builder.strict;
    ignoreHeader = builder.ignoreHeader;
    stripComments = builder.stripComments;
    listener = builder.listener;
    budget = builder.budget;
    chunkLiterals = builder.chunkLiterals;
    firstFresh = builder.firstFresh;
    tmpDir = builder.tmpDir;
    proof = builder.proof;
    proofFormat = builder.proofFormat;
    report = builder.report;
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

  ReadOptions readOptions() {
    return new ReadOptions(strict, ignoreHeader, stripComments);
  }

  Settings settings(boolean keepsCount) {
    Strategy strategy =
        switch (method) {
          case ALL -> Greedy::fold;
          case MINING4SAT -> new Mining4Sat(maximal);
          case CNF2RED -> new Cnf2Red(maximal);
        };
    Kernels kernels =
        switch (kernel) {
          case AUTO, VECTOR -> Kernels.vector();
          case SCALAR -> Kernels.scalar();
        };
    Diligence diligence =
        switch (effort) {
          case FAST -> Diligence.FAST;
          case NORMAL -> Diligence.NORMAL;
          case BEST -> Diligence.BEST;
        };
    FoldSettings fold =
        new FoldSettings(
            strategy, minSupport, minSize, diligence.workPerLiteral(), keepsCount, kernels);
    return new Settings(fold, diligence, budget, threads, chunkLiterals);
  }

  Method method() {
    return method;
  }

  Effort effort() {
    return effort;
  }

  boolean keepCount() {
    return keepCount;
  }

  Listener listener() {
    return listener;
  }

  MemoryBudget budget() {
    return budget;
  }

  OptionalInt firstFresh() {
    return firstFresh;
  }

  @Nullable Path tmpDir() {
    return tmpDir;
  }

  @Nullable Target proof() {
    return proof;
  }

  ProofFormat proofFormat() {
    return proofFormat;
  }

  @Nullable Target report() {
    return report;
  }

  /** Collects options. A value that cannot work is an {@link IllegalArgumentException}. */
  public static final class Builder {
    private Method method = Method.ALL;
    private int minSupport = 2;
    private int minSize = 2;
    private boolean maximal = false;
    private Effort effort = Effort.NORMAL;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Kernel kernel = Kernel.AUTO;
    private boolean keepCount = false;
    private boolean strict = false;
    private boolean ignoreHeader = false;
    private boolean stripComments = false;
    private Listener listener =
        new Listener() {
          @Override
          public boolean wantsDetails() {
            return false;
          }
        };
    private MemoryBudget budget = MemoryBudget.forHeap(Runtime.getRuntime().maxMemory() / 2);
    private OptionalLong chunkLiterals = OptionalLong.empty();
    private OptionalInt firstFresh = OptionalInt.empty();
    private @Nullable Path tmpDir;
    private @Nullable Target proof;
    private ProofFormat proofFormat = ProofFormat.TEXT;
    private @Nullable Target report;

    private Builder() {}

    /**
     * Chooses the folds.
     *
     * @param method {@link Method#ALL} by default
     * @return this builder
     */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /**
     * Folds only itemsets that recur this often.
     *
     * @param minSupport at least 2, the default
     * @return this builder
     */
    public Builder minSupport(int minSupport) {
      atLeast(2, minSupport, "--min-support");
      this.minSupport = minSupport;
      return this;
    }

    /**
     * Folds only itemsets of this many literals or more.
     *
     * @param minSize at least 2, the default
     * @return this builder
     */
    public Builder minSize(int minSize) {
      atLeast(2, minSize, "--min-size");
      this.minSize = minSize;
      return this;
    }

    /**
     * Makes the paper's methods use maximal itemsets, not closed ones.
     *
     * @param maximal false by default
     * @return this builder
     */
    public Builder maximal(boolean maximal) {
      this.maximal = maximal;
      return this;
    }

    /**
     * Scales the work budget.
     *
     * @param effort {@link Effort#NORMAL} by default
     * @return this builder
     */
    public Builder effort(Effort effort) {
      this.effort = effort;
      return this;
    }

    /**
     * Limits the chunks that are folded at once, which never changes the output.
     *
     * @param threads one for each processor by default
     * @return this builder
     */
    public Builder threads(int threads) {
      atLeast(1, threads, "--threads");
      this.threads = threads;
      return this;
    }

    /**
     * Chooses the bitset kernel, which never changes the output.
     *
     * @param kernel {@link Kernel#AUTO} by default
     * @return this builder
     */
    public Builder kernel(Kernel kernel) {
      this.kernel = kernel;
      return this;
    }

    /**
     * Keeps the number of models, by making each fresh variable a function of the others.
     *
     * @param keepCount false by default, but on for files that ask for a model count
     * @return this builder
     */
    public Builder keepCount(boolean keepCount) {
      this.keepCount = keepCount;
      return this;
    }

    /**
     * Makes every warning about the input an error.
     *
     * @param strict false by default
     * @return this builder
     */
    public Builder strict(boolean strict) {
      this.strict = strict;
      return this;
    }

    /**
     * Reads the clauses that are there, whatever the header declares.
     *
     * @param ignoreHeader false by default
     * @return this builder
     */
    public Builder ignoreHeader(boolean ignoreHeader) {
      this.ignoreHeader = ignoreHeader;
      return this;
    }

    /**
     * Drops comments, except those that model counters read.
     *
     * @param stripComments false by default
     * @return this builder
     */
    public Builder stripComments(boolean stripComments) {
      this.stripComments = stripComments;
      return this;
    }

    /**
     * Follows the run, and can cancel it.
     *
     * @param listener none by default
     * @return this builder
     */
    public Builder listener(Listener listener) {
      this.listener = listener;
      return this;
    }

    /**
     * Bounds the memory of the reduction. Its heap is seven eighths of this less 160 MiB, which the
     * JVM must have free. The size of chunks follows from it, so set it for output that repeats.
     *
     * @param bytes at least 256 MiB; by default, what takes half of the JVM's heap
     * @return this builder
     */
    public Builder memory(long bytes) {
      budget = new MemoryBudget(bytes);
      return this;
    }

    /**
     * Limits the size of a chunk, as far as memory allows.
     *
     * @param chunkLiterals what suits the memory by default
     * @return this builder
     */
    public Builder chunkLiterals(long chunkLiterals) {
      atLeast(1, chunkLiterals, "--chunk-literals");
      this.chunkLiterals = OptionalLong.of(chunkLiterals);
      return this;
    }

    /**
     * Leaves room for variables that will be added later.
     *
     * @param firstFresh the number of the first fresh variable; by default the first free one
     * @return this builder
     */
    public Builder firstFresh(int firstFresh) {
      atLeast(1, firstFresh, "--first-fresh");
      this.firstFresh = OptionalInt.of(firstFresh);
      return this;
    }

    /**
     * Chooses where temporary files go.
     *
     * @param tmpDir a folder; by default a usual one that is not in RAM
     * @return this builder
     */
    public Builder tmpDir(Path tmpDir) {
      this.tmpDir = tmpDir;
      return this;
    }

    /**
     * Writes a DRAT derivation of the output from the input, for plain CNF.
     *
     * @param proof a file or a stream
     * @param format its encoding
     * @return this builder
     */
    public Builder proof(Target proof, ProofFormat format) {
      this.proof = takingBytes(proof);
      proofFormat = format;
      return this;
    }

    /**
     * Writes the {@link Report} as JSON, together with the output.
     *
     * @param report a file or a stream
     * @return this builder
     */
    public Builder report(Target report) {
      this.report = takingBytes(report);
      return this;
    }

    /**
     * Fixes the options.
     *
     * @return the options
     */
    public Options build() {
      if (maximal && method == Method.ALL) {
        throw new BadOptionException("--maximal needs --method mining4sat or cnf2red.");
      }
      return new Options(this);
    }

    private static void atLeast(long least, long value, String option) {
      if (value < least) {
        throw new BadOptionException(
            option + " must be at least " + least + ", not " + value + ".");
      }
    }

    private static Target takingBytes(Target target) {
      if (target.consumer() != null) {
        throw new BadOptionException("a proof or a report needs a file or a stream.");
      }
      return target;
    }
  }
}
