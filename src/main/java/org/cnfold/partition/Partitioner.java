package org.cnfold.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cnfold.clause.ClauseSource;

/** Chooses how each pass cuts the formula. No one grouping suits every encoder, so it measures. */
public final class Partitioner {
  /** The most sweeps that {@link #plan} makes. */
  public static final int SWEEPS = 4;

  /** A grouping that was used before tends to make the same cuts, which hide the same folds. */
  private static final double REUSE_PENALTY = 3;

  private final long bytes;
  private final Map<String, Integer> uses = new HashMap<>();
  private int passes;

  /** Keeps its tables within that many bytes. */
  public Partitioner(long bytes) {
    this.bytes = bytes;
  }

  /**
   * Plans chunks of {@code capacity} literals for normalised clauses of {@code literals} in all.
   */
  public Plan plan(ClauseSource source, int lastVariable, long literals, long capacity)
      throws IOException {
    Survey lowest = new Survey(new VariableRanges(lastVariable, false), literals);
    Survey highest = new Survey(new VariableRanges(lastVariable, true), literals);
    ClassFinder finder = new ClassFinder(lastVariable, literals, capacity, bytes);
    ClauseSource clauses = finder.prefetching(source);
    clauses.forEach(
        (clause, from, to) -> {
          lowest.accept(clause, from, to);
          highest.accept(clause, from, to);
          finder.count(clause, from, to);
        });
    List<Plan> plans = new ArrayList<>(List.of(lowest.plan(capacity), highest.plan(capacity)));
    if (plans.stream().noneMatch(plan -> plan.rating().keepsClassesWhole())) {
      Survey classes = new Survey(finder.find(clauses, usesUpperMedian()), literals);
      clauses.forEach(classes);
      plans.add(classes.plan(capacity));
    }
    return choose(plans, Plan::rating);
  }

  /** Passes take turns, so that a clause between two classes meets both. */
  public boolean usesUpperMedian() {
    return passes % 2 == 1;
  }

  /** The most promising of the plans for the next pass. */
  public <T> T choose(List<T> plans, Function<T, PlanRating> rating) {
    T best = plans.getFirst();
    for (T plan : plans) {
      best = cost(rating.apply(plan)) < cost(rating.apply(best)) ? plan : best;
    }
    uses.merge(rating.apply(best).name(), 1, Integer::sum);
    passes++;
    return best;
  }

  private double cost(PlanRating plan) {
    return (plan.spread() - 1) * StrictMath.pow(REUSE_PENALTY, uses.getOrDefault(plan.name(), 0));
  }
}
