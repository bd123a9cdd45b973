package org.cnfold;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.Strategy;
import org.cnfold.fold.counting.SolveStrategy;
import org.cnfold.fold.greedy.GreedyStrategy;
import org.cnfold.fold.paper.Cnf2Red;
import org.cnfold.fold.paper.Mining4Sat;
import org.cnfold.fold.product.ProductStrategy;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.pipeline.EffortLimits;
import org.cnfold.pipeline.Settings;
import org.cnfold.store.MemoryBudget;
import org.jspecify.annotations.Nullable;

/** What a builder of {@link Options} has collected, and what that means for the passes. */
final class OptionValues implements Cloneable {
  Method method = Method.ALL;
  @Nullable Goal goal;
  int minSupport = 2;
  int minSize = 2;
  boolean maximal = false;
  Effort effort = Effort.NORMAL;
  int threads = Runtime.getRuntime().availableProcessors();
  Kernel kernel = Kernel.AUTO;
  boolean keepCount = false;
  boolean strict = false;
  boolean ignoreHeader = false;
  boolean stripComments = false;
  Listener listener =
      new Listener() {
        @Override
        public boolean wantsDetails() {
          return false;
        }
      };
  MemoryBudget budget = MemoryBudget.forHeap(Runtime.getRuntime().maxMemory() / 2);
  OptionalLong chunkLiterals = OptionalLong.empty();
  OptionalInt firstFresh = OptionalInt.empty();
  int maxFresh = Integer.MAX_VALUE;
  @Nullable Path tmpDir;
  @Nullable Target proof;
  ProofFormat proofFormat = ProofFormat.TEXT;
  @Nullable Target report;
  @Nullable String solver;
  List<String> solverOptions = List.of();
  boolean race = false;
  @Nullable Duration timeout;

  Settings settings(boolean keepsCount) {
    Strategy strategy =
        switch (method) {
          case ALL -> defaultMethod();
          case MINING4SAT -> new Mining4Sat(maximal);
          case CNF2RED -> new Cnf2Red(maximal);
        };
    Kernels kernels =
        switch (kernel) {
          case AUTO, VECTOR -> Kernels.vector();
          case SCALAR -> Kernels.scalar();
        };
    EffortLimits limits =
        switch (effort) {
          case FAST -> EffortLimits.FAST;
          case NORMAL -> EffortLimits.NORMAL;
          case BEST -> EffortLimits.BEST;
        };
    FoldSettings fold =
        new FoldSettings(
            strategy, minSupport, minSize, limits.workPerLiteral(), keepsCount, kernels);
    return new Settings(fold, limits, chunkLiterals);
  }

  private Strategy defaultMethod() {
    if (goal == Goal.SOLVE) {
      return new SolveStrategy();
    }
    return effort == Effort.FAST
        ? new GreedyStrategy()
        : new ProductStrategy(effort == Effort.BEST);
  }

  OptionValues copy() {
    try {
      return (OptionValues) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
