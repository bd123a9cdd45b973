package org.cnfold.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cnfold.clause.ClauseSource;
import org.cnfold.store.ClauseStore;
import org.cnfold.store.ParallelSweep;
import org.cnfold.store.Workspace;

/** Chooses how each pass cuts the formula. No one grouping suits every encoder, so it measures. */
public final class Partitioner {
  /** The sweeps that {@link #plan} usually makes if the formula is scrambled. */
  public static final int SWEEPS = 5;

  /** A grouping that was used before tends to make the same cuts, which hide the same folds. */
  private static final double REUSE_PENALTY = 3;

  /** Encodings put a literal in a few constraints. With more spread, their order is no guide. */
  private static final double MOST_CONSTRAINTS = 8;

  /**
   * Even cuts can split each structure in two, so better ones can halve the spread, and little
   * more.
   */
  private static final double MOST_GAIN_BY_CUTS = 2.5;

  /** With few chunks or a few hubs, any order looks dense. A real one beats chance by this much. */
  private static final double LEAST_LEAD_OVER_CHANCE = 3;

  private final long bytes;
  private final Map<String, Integer> uses = new HashMap<>();
  private int passes;

  /** How to cut a stored formula. */
  public sealed interface Choice {
    PlanRating rating();
  }

  /** Where it lies. */
  public record InPlace(FileOrder order, PlanRating rating) implements Choice {}

  /** By sending each clause to its chunk. */
  public record ByGroups(Packing packing, PlanRating rating) implements Choice {
    ByGroups(Plan plan) {
      this(plan.packing(), plan.rating());
    }
  }

  /** Keeps its tables within that many bytes. */
  public Partitioner(long bytes) {
    this.bytes = bytes;
  }

  /**
   * Plans chunks of {@code capacity} literals, trying the cheapest groupings first.
   *
   * @param scratch takes the stores that the plan needs, for the caller to close after its use
   */
  public Choice plan(
      ParallelSweep sweep,
      int variables,
      long capacity,
      Workspace workspace,
      List<ClauseStore> scratch)
      throws IOException {
    List<Choice> plans = new ArrayList<>();
    LiteralSample sample = LiteralSample.take(sweep);
    FileOrder order = new FileOrder(sweep.store(), sample);
    PlanRating even = order.cutEvenly(capacity);
    if (even.spread() < MOST_CONSTRAINTS || even.isDense()) {
      plans.add(new InPlace(order, order.cutBetweenStructures(capacity, sweep.monitor())));
    }
    List<Map.Entry<Grouping, PlanRating>> unpromising = new ArrayList<>();
    for (boolean highest : List.of(true, false)) {
      Grouping ranges = new VariableRanges(variables, highest);
      PlanRating estimate = sample.byRanges(ranges.name(), highest, capacity);
      if (estimate.spread() >= MOST_GAIN_BY_CUTS) {
        unpromising.add(Map.entry(ranges, estimate));
      } else if (!isSettled(plans)) {
        plans.add(0, survey(ranges, sweep, capacity));
      }
    }
    if (!isSettled(plans) && plans.stream().noneMatch(plan -> followsEncoder(plan, sample))) {
      plans.add(
          survey(overlapClasses(sweep, variables, capacity, workspace, scratch), sweep, capacity));
    }
    for (Map.Entry<Grouping, PlanRating> ranges : unpromising) {
      if (cost(ranges.getValue()) < cost(best(plans, Choice::rating).rating())) {
        plans.add(survey(ranges.getKey(), sweep, capacity));
      }
    }
    Choice best = best(plans, Choice::rating);
    plans.clear();
    plans.add(best);
    if (mayHoldCliques(sweep.store(), variables, best.rating())) {
      Optional<Grouping> cliques = CliqueGrouping.of(sweep.clauses(), variables, bytes / 8 * 5);
      if (cliques.isPresent()) {
        plans.add(survey(cliques.get(), sweep, capacity));
      }
    }
    return choose(plans, Choice::rating);
  }

  private static boolean isSettled(List<Choice> plans) {
    return plans.stream().anyMatch(plan -> plan.rating().keepsClassesWhole());
  }

  /** Whether the plan is a file order that overlap classes are unlikely to beat by much. */
  private static boolean followsEncoder(Choice plan, LiteralSample sample) {
    PlanRating rating = plan.rating();
    return plan instanceof InPlace
        && rating.isDense()
        && rating.spread() < MOST_CONSTRAINTS
        && (rating.spread() - 1) * LEAST_LEAD_OVER_CHANCE
            < sample.byChance(rating.chunks()).spread() - 1;
  }

  private static boolean mayHoldCliques(ClauseStore store, int variables, PlanRating best) {
    boolean mostlyBinary = store.literals() < store.clauses() * 5 / 2;
    return mostlyBinary && store.literals() / 16 > variables && best.spread() > 5;
  }

  private static Choice survey(Grouping grouping, ParallelSweep sweep, long capacity)
      throws IOException {
    return new ByGroups(new Survey(grouping, sweep.store().literals()).sweep(sweep).plan(capacity));
  }

  private Grouping overlapClasses(
      ParallelSweep sweep,
      int variables,
      long capacity,
      Workspace workspace,
      List<ClauseStore> scratch)
      throws IOException {
    long literals = sweep.store().literals();
    long most = ClassFinder.mostVariables(bytes);
    if (Math.min(variables, literals) <= most) {
      return new ClassFinder(variables, literals, capacity, bytes)
          .find(sweep.clauses(), usesUpperMedian());
    }
    workspace.requireRoom(12 * literals);
    Contraction.Labelled labelled =
        Contraction.toFit(sweep, variables, most, workspace, bytes, 16 * passes);
    scratch.add(labelled.clauses());
    ClauseSource labels =
        new ParallelSweep(labelled.clauses(), sweep.threads(), sweep.monitor()).clauses();
    // Labels have no sign, so they need only the table that has one entry for each variable.
    long tableBytes = Math.min(bytes, ClassFinder.bytesForVariables(labelled.variables()));
    ClassFinder finder =
        new ClassFinder(labelled.variables(), literals, capacity, bytes, tableBytes);
    return new ContractedGrouping(finder.find(labels, usesUpperMedian()), labelled.clauses());
  }

  /** Passes take turns, so that a clause between two classes meets both. */
  public boolean usesUpperMedian() {
    return passes % 2 == 1;
  }

  /** The most promising of the plans for the next pass. */
  public <T> T choose(List<T> plans, Function<T, PlanRating> rating) {
    T best = best(plans, rating);
    uses.merge(rating.apply(best).name(), 1, Integer::sum);
    passes++;
    return best;
  }

  private <T> T best(List<T> plans, Function<T, PlanRating> rating) {
    return Collections.min(plans, Comparator.comparingDouble(plan -> cost(rating.apply(plan))));
  }

  private double cost(PlanRating plan) {
    return (plan.spread() - 1) * StrictMath.pow(REUSE_PENALTY, uses.getOrDefault(plan.name(), 0));
  }
}
