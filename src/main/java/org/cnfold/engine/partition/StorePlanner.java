package org.cnfold.engine.partition;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.Workspace;
import org.cnfold.cnf.ClauseStore;
import org.cnfold.cnf.Clauses;
import org.cnfold.cnf.ParallelSweep;
import org.jspecify.annotations.Nullable;

/** Plans the chunks of a formula on this machine. */
public final class StorePlanner
    implements Planner<StorePlanner.Choice>, Planner.Local<StorePlanner.Choice>, Closeable {
  /** The sweeps that planning usually takes if the formula is scrambled. */
  public static final int SWEEPS = 5;

  private static final int MANY_CHUNKS = 32;

  /** With so many, scrambled clauses miss the cache at every step of a task. */
  private static final int MANY_VARIABLES = 1 << 17;

  /** The most literals in a chunk of a scrambled formula that would fit in one. */
  private static final int IN_CACHE = 1 << 20;

  /** Literals that are so frequent fold to so few that one cut between them shows in the size. */
  private static final int VERY_DENSE = 512;

  /** Chunks are apart if at most this share of literals return far from where they first were. */
  private static final double MOST_FAR = 0.02;

  /** Periods are joined until their chunks share no more of the variables than this. */
  private static final double MOST_FROZEN = 0.125;

  private final ParallelSweep sweep;
  private final Demand demand;
  private final Capacity capacity;
  private final Workspace workspace;
  private final long bytes;
  private final Trial trial;
  private final int variables;
  private final long literals;
  private @Nullable LiteralSample sample;
  private @Nullable ParallelSweep unsigned;
  private boolean widens;

  /** How to cut a stored formula. */
  public sealed interface Choice extends Planner.Proposal {}

  /** Where it lies. */
  public record InPlace(Cuts cuts, PlanRating rating) implements Choice {
    @Override
    public void drop() {}
  }

  /**
   * By sending each clause to its chunk.
   *
   * @param labels the store that the routing groups in place of the formula, if any
   */
  public record ByGroups(Routing routing, PlanRating rating, @Nullable ClauseStore labels)
      implements Choice {
    @Override
    public void drop() throws IOException {
      if (labels != null) {
        labels.close();
      }
    }
  }

  /** Its tables take at most that many bytes. */
  public StorePlanner(
      ParallelSweep sweep,
      Demand demand,
      Capacity capacity,
      Workspace workspace,
      long bytes,
      Trial trial) {
    this.sweep = sweep;
    this.demand = demand;
    this.capacity = capacity;
    this.workspace = workspace;
    this.bytes = bytes;
    this.trial = trial;
    variables = demand.formula().highestVariable();
    literals = sweep.store().literals();
  }

  @Override
  public long capacity() {
    return capacity.usual();
  }

  /** Whether its plan has chunks of up to {@link Capacity#most}, to keep repeats whole. */
  public boolean widens() {
    return widens;
  }

  @Override
  public Optional<Local<Choice>> local() {
    return Optional.of(this);
  }

  @Override
  public StorePlanner finer() {
    return within(Math.min(capacity(), Arithmetic.ceilDiv(literals, MANY_CHUNKS)));
  }

  private StorePlanner within(long most) {
    StorePlanner other =
        new StorePlanner(sweep, demand, new Capacity(most, most), workspace, bytes, trial);
    other.sample = sample;
    return other;
  }

  @Override
  public LiteralSample sample() throws IOException {
    if (sample == null) {
      LiteralSample all = new LiteralSample(literals, demand.bordered());
      gather(all, null);
      sample = all;
    }
    return sample;
  }

  /** Fills a sample, anchors, or both in one sweep. */
  private void gather(@Nullable LiteralSample all, @Nullable Anchors anchors) throws IOException {
    sweep.run(
        (block, clauses) -> {
          LiteralSample own = new LiteralSample(literals, demand.bordered());
          Anchors ownAnchors = new Anchors(literals);
          if (all != null) {
            own.add(clauses);
          }
          if (anchors != null) {
            ownAnchors.add(clauses, sweep.store().literalsBefore(block));
          }
          return () -> {
            if (all != null) {
              all.add(own);
            }
            if (anchors != null) {
              anchors.takeFrom(ownAnchors);
            }
          };
        });
  }

  @Override
  public Optional<Choice> byPeriods(boolean sampled) throws IOException {
    Anchors anchors = new Anchors(literals);
    sample = sampled ? new LiteralSample(literals, demand.bordered()) : null;
    gather(sample, anchors);
    Optional<Periods> periods = Periods.find(anchors, literals);
    if (periods.isEmpty()) {
      return Optional.empty();
    }
    PeriodCutter cutter = new PeriodCutter(sweep, periods.get(), capacity, bytes);
    Cuts each = cutter.atEachPeriod();
    // A state is tied to the steps before and after it, so it can be in three periods.
    if (sample().farShare(each, 2) > MOST_FAR) {
      return Optional.empty();
    }
    PeriodCutter.Verdict verdict = verdictOn(cutter, sample().byCuts(each), periods.get().length());

    Cuts cuts = cutter.cut(verdict.periods());
    PlanRating rating = sample().byCuts(cuts);
    widens = true;
    return Optional.of(
        new InPlace(cuts, verdict.keepsSize() ? rating.as(GroupingKind.PERIODS) : rating));
  }

  /** {@code apart} rates a cut after each period of that length. */
  private PeriodCutter.Verdict verdictOn(PeriodCutter cutter, PlanRating apart, long length)
      throws IOException {
    if (demand.bordered()) {
      long wanted = (long) Math.ceil(apart.shared() / MOST_FROZEN);
      int periods = Arithmetic.clamp(Math.min(wanted, capacity() / length), 1, Integer.MAX_VALUE);
      return new PeriodCutter.Verdict(periods, true);
    }
    return apart.isDisjoint()
        ? new PeriodCutter.Verdict(1, length <= capacity.most())
        : cutter.tryOut(trial);
  }

  @Override
  public Optional<Choice> byExactClasses() throws IOException {
    long limit = Math.min(capacity.most(), literals / 2);
    Optional<ExactClasses> classes = ExactClasses.find(sweep, variables, capacity(), limit, bytes);
    widens = classes.isPresent();
    return classes.map(
        found ->
            new ByGroups(
                found,
                new PlanRating(GroupingKind.OVERLAP_CLASSES, 1, 1, 0, found.chunks()),
                null));
  }

  @Override
  public Optional<Choice> byLocalOrder() throws IOException {
    InPlace plan = byFileOrder();
    return plan.rating().keepsClassesWhole()
            || (plan.rating().density() < VERY_DENSE
                && sample().farShare(plan.cuts(), 1) <= MOST_FAR)
        ? Optional.of(plan)
        : Optional.empty();
  }

  @Override
  public Optional<Choice> byLooseClasses() throws IOException {
    if (variables < MANY_VARIABLES || !Thinning.fallsApart(sweep, variables, bytes)) {
      return Optional.empty();
    }
    Choice plan = within(IN_CACHE).byOverlapClasses(0, false);
    if (plan.rating().keepsClassesWhole()) {
      return Optional.of(plan);
    }
    plan.drop();
    return Optional.empty();
  }

  @Override
  public InPlace byFileOrder() throws IOException {
    Cuts cuts = new Cuts();
    FileOrder.cutUpTo(literals, cuts, sweep, capacity(), bytes);
    return new InPlace(cuts, sample().byCuts(cuts));
  }

  @Override
  public InPlace byCuts(Cuts cuts, PlanRating rating) {
    return new InPlace(cuts, rating);
  }

  @Override
  public Choice byRanges(boolean highest) throws IOException {
    return survey(new VariableRanges(variables, highest), null);
  }

  @Override
  public Choice byOverlapClasses(int seed, boolean upperMedian) throws IOException {
    long most = ClassFinder.mostVariables(bytes);
    if (Math.min(variables, literals) <= most) {
      return survey(
          new ClassFinder(variables, literals, capacity(), bytes)
              .find(grouped().clauses(), upperMedian),
          null);
    }
    workspace.requireRoom(12 * literals);
    Contraction.Labelled labelled =
        Contraction.toFit(grouped(), variables, most, workspace, bytes, seed);
    ClauseStore labels = labelled.clauses();
    // Labels have no sign, so they need only the table that has one entry for each variable.
    long tableBytes = Math.min(bytes, ClassFinder.bytesForVariables(labelled.variables()));
    Grouping ofLabels =
        new ClassFinder(labelled.variables(), literals, capacity(), bytes, tableBytes)
            .find(sweep.over(labels).clauses(), upperMedian);
    return survey(new ContractedGrouping(ofLabels, labels), labels);
  }

  @Override
  public Optional<Choice> byCliques() throws IOException {
    OptionalInt width = CliqueGrouping.widthFor(variables, bytes);
    if (width.isEmpty()) {
      return Optional.empty();
    }
    CliqueGrouping cliques = new CliqueGrouping(variables, width.getAsInt());
    grouped().clauses().forEach(cliques::add);
    return Optional.of(survey(cliques, null));
  }

  private Choice survey(Grouping grouping, @Nullable ClauseStore labels) throws IOException {
    Plan plan = new Survey(grouping, literals).sweep(grouped()).plan(capacity());
    Routing bySigns = plan.packing();
    Routing byVariables = (block, clauses) -> bySigns.chunksOf(block, clauses.copy().dropSigns());
    return new ByGroups(demand.bordered() ? byVariables : bySigns, plan.rating(), labels);
  }

  /** The clauses as groupings see them: for a task with borders, a copy without signs. */
  private ParallelSweep grouped() throws IOException {
    if (demand.bordered() && unsigned == null) {
      unsigned = sweep.over(sweep.copy(Clauses::dropSigns));
    }
    return unsigned == null ? sweep : unsigned;
  }

  @Override
  public void close() throws IOException {
    if (unsigned != null) {
      unsigned.store().close();
    }
  }
}
