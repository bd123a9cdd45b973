package org.cnfold.job;

import java.util.OptionalLong;
import org.cnfold.Effort;
import org.cnfold.Goal;
import org.cnfold.Kernel;
import org.cnfold.Method;
import org.cnfold.base.BadOptionException;
import org.cnfold.base.Settings;
import org.cnfold.cnf.SolverWeight;
import org.cnfold.engine.ClauseSet;
import org.cnfold.engine.PassLimits;
import org.cnfold.fold.FoldSettings;
import org.cnfold.mine.kernel.Kernels;
import org.cnfold.simplify.JournalRow;
import org.cnfold.simplify.SimplifyTask;
import org.jspecify.annotations.Nullable;

/**
 * How a formula is folded, and simplified before that.
 *
 * @param goal null for the command's default
 * @param keepCount null to go by the file
 * @param firstFresh null for the first free variable
 */
public record ReduceOptions(
    boolean simplify,
    Method method,
    @Nullable Goal goal,
    int minSupport,
    int minSize,
    boolean maximal,
    Effort effort,
    Kernel kernel,
    @Nullable Boolean keepCount,
    @Nullable Integer firstFresh,
    int maxFresh,
    OptionalLong chunkLiterals) {
  public static final Settings.Key<Boolean> SIMPLIFY = new Settings.Key<>();
  public static final Settings.Key<Method> METHOD = new Settings.Key<>();
  public static final Settings.Key<Goal> GOAL = new Settings.Key<>();
  public static final Settings.Key<Integer> MIN_SUPPORT = new Settings.Key<>();
  public static final Settings.Key<Integer> MIN_SIZE = new Settings.Key<>();
  public static final Settings.Key<Boolean> MAXIMAL = new Settings.Key<>();
  public static final Settings.Key<Effort> EFFORT = new Settings.Key<>();
  public static final Settings.Key<Kernel> KERNEL = new Settings.Key<>();
  public static final Settings.Key<Boolean> KEEP_COUNT = new Settings.Key<>();
  public static final Settings.Key<Boolean> NO_KEEP_COUNT = new Settings.Key<>();
  public static final Settings.Key<Integer> FIRST_FRESH = new Settings.Key<>();
  public static final Settings.Key<Integer> MAX_FRESH = new Settings.Key<>();
  public static final Settings.Key<Long> CHUNK_LITERALS = new Settings.Key<>();

  /** Smaller formulas fold in less time than it takes to look for their pieces. */
  private static final long LEAST_TO_CUT = 1 << 19;

  // In literals.
  private static final long LARGE_CIRCUIT = 1 << 22;
  private static final long CIRCUIT_CHUNK = 1 << 20;

  /** Fails if two options contradict each other, as {@link #of} does. */
  public static void check(Settings given) {
    of(given);
  }

  public static ReduceOptions of(Settings given) {
    refuseIf(
        given.isOn(KEEP_COUNT) && given.isOn(NO_KEEP_COUNT),
        "--keep-count and --no-keep-count contradict each other.");
    Long chunkLiterals = given.get(CHUNK_LITERALS);
    return new ReduceOptions(
        given.isOn(SIMPLIFY),
        given.get(METHOD, Method.ALL),
        given.get(GOAL),
        given.get(MIN_SUPPORT, 2),
        given.get(MIN_SIZE, 2),
        given.isOn(MAXIMAL),
        given.get(EFFORT, Effort.NORMAL),
        given.get(KERNEL, Kernel.AUTO),
        (given.isOn(KEEP_COUNT) || given.isOn(NO_KEEP_COUNT)) ? given.isOn(KEEP_COUNT) : null,
        given.get(FIRST_FRESH),
        given.get(MAX_FRESH, Integer.MAX_VALUE),
        chunkLiterals == null ? OptionalLong.empty() : OptionalLong.of(chunkLiterals));
  }

  public ReduceOptions {
    refuseIf(maximal && method == Method.ALL, "--maximal needs --method mining4sat or cnf2red.");
    refuseIf(goal == Goal.SOLVE && method != Method.ALL, "--goal solve needs --method all.");
    if (simplify) {

      refuseWithSimplifying(method != Method.ALL, "--method");
      refuseWithSimplifying(goal != null, "--goal");
    }
  }

  private static void refuseWithSimplifying(boolean isSet, String option) {
    refuseIf(
        isSet,
        option.concat(
            " is for reducing, and does not go with simplifying, which folds by weight."));
  }

  private static void refuseIf(boolean isWrong, String message) {
    if (isWrong) {
      throw new BadOptionException(message);
    }
  }

  /** After simplifying, a fold must save more than its variable and its clause weigh. */
  public FoldSettings folding(GoalPolicy policy, boolean keepsCount) {
    EffortLimits limits = EffortLimits.of(effort);
    int leastGain = simplify ? SolverWeight.VARIABLE + SolverWeight.CLAUSE + 1 : limits.leastGain();
    return new FoldSettings(
        policy.strategy(),
        minSupport,
        minSize,
        limits.workPerLiteral(),
        keepsCount,
        newKernels(),
        leastGain,
        simplify ? SolverWeight.CLAUSE : 0);
  }

  /** A circuit whose gates are in order folds as well in small chunks, which threads can share. */
  public PassLimits foldLimits(GoalPolicy policy, ClauseSet<?> formula, boolean isCircuit) {
    int lastVariable = formula.lastVariable();
    boolean anyCuts =
        isCircuit && effort != Effort.BEST && formula.count().literals() > LARGE_CIRCUIT;
    PassLimits.Tolerance usual =
        effort == Effort.BEST ? PassLimits.Tolerance.EXACT : PassLimits.Tolerance.HARMLESS;
    EffortLimits limits = EffortLimits.of(effort);
    int highest = (int) Math.min((long) lastVariable + maxFresh, Integer.MAX_VALUE);
    // The other goals and methods fold little and quickly, and their users want every fold.
    boolean isDefault = policy.goal() == Goal.SIZE && method == Method.ALL;
    return new PassLimits(
        limits.mostPasses(),
        limits.leastShare(),
        isDefault ? limits.leastSaving() : 0,
        isDefault ? LEAST_TO_CUT : LEAST_TO_CUT << 3,
        anyCuts ? PassLimits.Tolerance.ANY : usual,
        anyCuts ? OptionalLong.of(chunkLiterals.orElse(CIRCUIT_CHUNK)) : chunkLiterals,
        highest);
  }

  /** Plain CNF goes to a solver that searches anyway, so it is spared the time. */
  SimplifyTask simplifying(Purpose purpose, JournalRow.Detail detail) {
    EffortLimits limits = EffortLimits.of(effort);
    long search = purpose.isPlain() && effort != Effort.BEST ? 0 : limits.searchWork();
    return new SimplifyTask(
        limits.simplifyWork(),
        search,
        purpose.count(),
        purpose.lines().input().passedClauses() > 0,
        detail,
        true);
  }

  public PassLimits simplifyLimits() {
    EffortLimits limits = EffortLimits.of(effort);
    return new PassLimits(
        limits.simplifyPasses(), limits.simplifyShare(), limits.simplifySaving(), chunkLiterals);
  }

  /** New kernels, which count the work of one run. */
  public Kernels newKernels() {
    return kernel == Kernel.SCALAR ? Kernels.scalar() : Kernels.vector();
  }
}
