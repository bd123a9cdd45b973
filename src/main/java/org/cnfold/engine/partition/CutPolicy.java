package org.cnfold.engine.partition;

import static org.cnfold.engine.partition.GroupingKind.CLIQUES;
import static org.cnfold.engine.partition.GroupingKind.FILE_ORDER;
import static org.cnfold.engine.partition.GroupingKind.HIGHEST_VARIABLE;
import static org.cnfold.engine.partition.GroupingKind.LOWEST_VARIABLE;
import static org.cnfold.engine.partition.GroupingKind.OVERLAP_CLASSES;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.cnfold.cnf.Count;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how each pass of a task cuts the formula. No one way suits every encoder, so it measures.
 */
public final class CutPolicy {
  /** A grouping, and when its sweeps are worth their time. */
  private record Candidate(GroupingKind kind, Predicate<Evidence> isWorthTrying) {}

  /** In the order of trying, cheapest first. The first four cannot all be passed over. */
  private static final List<Candidate> TO_KEEP_LITERALS =
      List.of(
          new Candidate(FILE_ORDER, Evidence::orderLooksLocal),
          new Candidate(
              HIGHEST_VARIABLE, known -> known.isOpen() && known.rangesLookWhole(HIGHEST_VARIABLE)),
          new Candidate(
              LOWEST_VARIABLE, known -> known.isOpen() && known.rangesLookWhole(LOWEST_VARIABLE)),
          new Candidate(OVERLAP_CLASSES, known -> known.isOpen() && !known.orderFollowsEncoder()),
          new Candidate(HIGHEST_VARIABLE, known -> known.rangesLookBest(HIGHEST_VARIABLE)),
          new Candidate(LOWEST_VARIABLE, known -> known.rangesLookBest(LOWEST_VARIABLE)),
          new Candidate(CLIQUES, Evidence::mayHoldCliques));

  /** The same for a task with borders. */
  private final List<Candidate> toKeepVariables =
      List.of(
          new Candidate(FILE_ORDER, known -> true),
          new Candidate(OVERLAP_CLASSES, known -> this.classesHelp && known.allLookShared()),
          new Candidate(HIGHEST_VARIABLE, known -> known.rangesShareLeast(HIGHEST_VARIABLE)),
          new Candidate(LOWEST_VARIABLE, known -> known.rangesShareLeast(LOWEST_VARIABLE)));

  /** From this size on, running a task once for all periods repays the search for them. */
  private static final int LEAST_FOR_PERIODS = 1 << 21;

  /** From this size on, the time that cuts in file order save is worth what they lose. */
  private static final int LEAST_FOR_ORDER = 1 << 22;

  /** With so many literals a variable, a task is slow enough to repay a search at any size. */
  private static final int DENSE = 64;

  /** Up to this spread under even cuts, the file's order keeps its classes together. */
  private static final double LOCAL_SPREAD = 1.3;

  /**
   * Even cuts move on by this share of a chunk, which keeps them furthest from all earlier ones.
   */
  private static final double GOLDEN_RATIO = 0.618_034;

  /** A grouping that was used before tends to make the same cuts, which hide the same folds. */
  private static final double REUSE_PENALTY = 3;

  /** Each round of a contraction takes the next seed, and no pass has this many rounds. */
  private static final int SEEDS_A_PASS = 16;

  /** Among fewer chunks than this, even a plan that cuts every structure has a small spread. */
  private static final int FEW_CHUNKS = 12;

  /** From this spread on, so few chunks cut most of the structures. */
  private static final double WIDE_SPREAD = 1.4;

  private final Map<GroupingKind, Integer> uses = new EnumMap<>(GroupingKind.class);
  private boolean classesHelp = true;

  /** The most promising plan. Empty if the formula is best left as one chunk. */
  public <P extends Planner.Proposal> Optional<P> choose(Planner<P> planner, Demand demand)
      throws IOException {
    // A task leaves no repeats that its first pass did not have.
    Optional<Planner.Local<P>> local = demand.isFirst() ? planner.local() : Optional.empty();
    Optional<P> plan =
        local.isPresent() ? betweenRepeats(local.get(), planner, demand) : Optional.empty();
    if (plan.isEmpty() && demand.cutting() == Demand.Cutting.ANYWHERE) {
      plan = Optional.of(byMovingCuts(planner, demand));
    } else if (plan.isEmpty() && demand.needsCuts()) {
      P best = cheapest(planner, demand);
      plan =
          Optional.of(
              local.isEmpty() || demand.bordered()
                  ? best
                  : reconsider(best, local.get().finer(), demand));
    }
    plan.ifPresent(chosen -> uses.merge(chosen.rating().kind(), 1, Integer::sum));
    return plan;
  }

  /**
   * Such cuts lose next to nothing, and leave chunks that are copies. The first that is found wins.
   */
  private static <P extends Planner.Proposal> Optional<P> betweenRepeats(
      Planner.Local<P> search, Planner<P> planner, Demand demand) throws IOException {
    long literals = demand.formula().literals();
    boolean large = literals >= LEAST_FOR_PERIODS;
    boolean lossless = demand.cutting() == Demand.Cutting.IF_LOSSLESS;
    Optional<P> plan =
        large && !lossless
            ? search.byPeriods(demand.needsCuts() || literals >= LEAST_FOR_ORDER)
            : Optional.empty();
    if (demand.bordered()
        || plan.filter(found -> demand.needsCuts() || found.rating().keepsSize()).isPresent()) {
      return plan;
    }
    if (demand.needsCuts()) {
      return large && demand.cutting() == Demand.Cutting.NEEDED && !orderIsLocal(planner)
          ? search.byExactClasses()
          : Optional.empty();
    }
    return ofFitting(search, planner, demand);
  }

  private static <P extends Planner.Proposal> Optional<P> ofFitting(
      Planner.Local<P> search, Planner<P> planner, Demand demand) throws IOException {
    Count formula = demand.formula();
    boolean slow =
        formula.literals() >= Math.min(LEAST_FOR_PERIODS, (long) DENSE * formula.highestVariable());
    Optional<P> plan = slow ? search.byExactClasses() : Optional.empty();
    if (plan.isPresent()
        || demand.cutting() == Demand.Cutting.IF_LOSSLESS
        || formula.literals() < LEAST_FOR_ORDER) {
      return plan;
    }
    return orderIsLocal(planner) ? search.byLocalOrder() : search.byLooseClasses();
  }

  private static boolean orderIsLocal(Planner<?> planner) throws IOException {
    return planner.sample().byEvenCuts(planner.capacity()).spread() < LOCAL_SPREAD;
  }

  private <P extends Planner.Proposal> P cheapest(Planner<P> planner, Demand demand)
      throws IOException {
    Evidence known =
        new Evidence(
            demand,
            planner.capacity(),
            planner.sample(),
            Comparator.comparingDouble(demand.bordered() ? Evidence::sharing : this::splitting));
    P best = null;
    for (Candidate candidate : demand.bordered() ? toKeepVariables : TO_KEEP_LITERALS) {
      if (candidate.isWorthTrying().test(known)) {
        Optional<P> plan = plan(candidate.kind(), planner, demand);
        best = plan.isPresent() ? keepBetter(best, plan.get(), known) : best;
      }
    }
    classesHelp &= !known.classesShareTooMany();
    return Objects.requireNonNull(best);
  }

  /**
   * Replaces a plan of a few chunks that cuts through cliques, if one of many small chunks keeps
   * them whole. Only among many does a small spread show that.
   */
  private static <P extends Planner.Proposal> P reconsider(P coarse, Planner<P> fine, Demand demand)
      throws IOException {
    PlanRating rating = coarse.rating();
    if (rating.chunks() >= FEW_CHUNKS
        || rating.spread() < WIDE_SPREAD
        || !Evidence.isDenseAndBinary(demand.formula())) {
      return coarse;
    }
    boolean inOrder = Evidence.mayKeepCliques(fine.sample().byEvenCuts(fine.capacity()));
    Optional<P> rival = plan(inOrder ? FILE_ORDER : CLIQUES, fine, demand);
    if (rival.isEmpty()) {
      return coarse;
    }
    boolean wins = Evidence.mayKeepCliques(rival.get().rating());
    (wins ? coarse : rival.get()).drop();
    return wins ? rival.get() : coarse;
  }

  private static <P extends Planner.Proposal> Optional<P> plan(
      GroupingKind kind, Planner<P> planner, Demand demand) throws IOException {
    int earlier = demand.pass() - 1;
    return switch (kind) {
      case PERIODS -> throw new IllegalArgumentException("periods are found, not planned");
      case FILE_ORDER ->
          Optional.of(demand.bordered() ? byMovingCuts(planner, demand) : planner.byFileOrder());
      case HIGHEST_VARIABLE, LOWEST_VARIABLE ->
          Optional.of(planner.byRanges(kind == HIGHEST_VARIABLE));
      // Passes take turns with the median, so that a clause between two classes meets both.
      case OVERLAP_CLASSES ->
          Optional.of(planner.byOverlapClasses(SEEDS_A_PASS * earlier, earlier % 2 == 1));
      case CLIQUES -> planner.byCliques();
    };
  }

  private static <P extends Planner.Proposal> P byMovingCuts(Planner<P> planner, Demand demand)
      throws IOException {
    // A clause that starts before a cut ends after it.
    long piece = planner.capacity() - planner.capacity() / 64;
    double first = 1 - ((demand.pass() - 1) * GOLDEN_RATIO) % 1;
    Cuts cuts = Cuts.even(demand.formula().literals(), piece, first);
    return planner.byCuts(cuts, planner.sample().byCuts(cuts));
  }

  // The loser's tables go at once, since the next grouping may need all the memory.
  private static <P extends Planner.Proposal> P keepBetter(
      @Nullable P best, P rival, Evidence known) throws IOException {
    known.add(rival.rating());
    if (best == null) {
      return rival;
    }
    boolean wins = known.best().kind() == rival.rating().kind();
    (wins ? best : rival).drop();
    return wins ? rival : best;
  }

  private double splitting(PlanRating plan) {
    return (plan.spread() - 1) * StrictMath.pow(REUSE_PENALTY, uses.getOrDefault(plan.kind(), 0));
  }
}
