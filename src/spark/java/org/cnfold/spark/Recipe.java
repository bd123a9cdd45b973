package org.cnfold.spark;

import java.io.Serializable;
import org.cnfold.Kernel;
import org.cnfold.Method;
import org.cnfold.Options;
import org.cnfold.cli.Arguments;
import org.cnfold.cli.Option;
import org.cnfold.fold.FoldSettings;
import org.cnfold.fold.Strategy;
import org.cnfold.fold.greedy.Greedy;
import org.cnfold.fold.paper.Cnf2Red;
import org.cnfold.fold.paper.Mining4Sat;
import org.cnfold.mine.Kernels;
import org.cnfold.pipeline.Diligence;

/** How to fold, in a form that travels to executors. */
record Recipe(
    Method method,
    boolean maximal,
    int minSupport,
    int minSize,
    Diligence diligence,
    Kernel kernel,
    boolean keepCount)
    implements Serializable {
  static Recipe of(Arguments arguments) {
    Method method = arguments.choice(Option.METHOD, Method.ALL);
    boolean maximal = arguments.has(Option.MAXIMAL);
    // Refuses what one machine refuses, in the same words.
    Options.builder().method(method).maximal(maximal).build();
    return new Recipe(
        method,
        maximal,
        Math.max(2, arguments.integer(Option.MIN_SUPPORT, 1, 2)),
        Math.max(2, arguments.integer(Option.MIN_SIZE, 1, 2)),
        arguments.choice(Option.EFFORT, Diligence.NORMAL),
        arguments.choice(Option.KERNEL, Kernel.AUTO),
        arguments.has(Option.KEEP_COUNT));
  }

  Recipe keepingCount(boolean keeps) {
    return new Recipe(method, maximal, minSupport, minSize, diligence, kernel, keeps);
  }

  FoldSettings settings() {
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
    return new FoldSettings(
        strategy, minSupport, minSize, diligence.workPerLiteral(), keepCount, kernels);
  }
}
