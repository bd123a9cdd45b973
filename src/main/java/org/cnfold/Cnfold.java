package org.cnfold;

import java.io.IOException;
import java.util.Optional;
import org.cnfold.base.BadInputException;
import org.cnfold.base.IoSupplier;
import org.cnfold.job.ExpandJob;
import org.cnfold.job.ModelJob;
import org.cnfold.job.PackJob;
import org.cnfold.job.ReduceJob;
import org.cnfold.job.SolveJob;
import org.cnfold.job.VerifyJob;

/** Does what the commands do. It never prints or exits, and any number of jobs can run at once. */
public final class Cnfold {
  private Cnfold() {}

  /**
   * Folds a formula into a smaller one that expands back exactly. The original variables keep their
   * numbers, so a model of the result, cut to those, is a model of the input.
   *
   * @param source the formula
   * @param target where the result goes; after a failure, an earlier file there is untouched
   * @param options how to reduce
   * @return what was done
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is, as with a full disk
   * @throws IllegalArgumentException if an option cannot work with this input
   * @throws java.util.concurrent.CancellationException if the listener cancels the run
   */
  public static Report reduce(Source source, Target target, Options options) throws IOException {
    return blamingInput(
        () -> new Report(ReduceJob.reduce(source.source(), target.target(), options.settings())));
  }

  /**
   * Removes variables, so that a solver needs less memory. The result is satisfiable exactly if the
   * input is, and it has the same models on the kept variables. Those are the ones that the options
   * name, and the ones that a count, soft clauses, XOR lines or a prefix need. They keep their
   * numbers, and all others are numbered anew.
   *
   * @param source the formula
   * @param target where the result goes; after a failure, an earlier file there is untouched
   * @param map a file or a stream, which takes what {@link #model(Source, Source, Source, Target,
   *     Options)} needs. As files, it and the result appear together or not at all
   * @param options how to simplify
   * @return what was done
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is, as with a full disk
   * @throws IllegalArgumentException if an option is only for reducing, or names a variable that
   *     the input lacks
   * @throws java.util.concurrent.CancellationException if the listener cancels the run
   */
  public static Report simplify(Source source, Target target, Target map, Options options)
      throws IOException {
    return blamingInput(
        () ->
            new Report(
                ReduceJob.simplify(
                    source.source(), target.target(), map.target(), options.settings())));
  }

  /**
   * Simplifies with no map, for a caller who reads only the kept variables or the count.
   *
   * @param source the formula
   * @param target where the result goes; after a failure, an earlier file there is untouched
   * @param options how to simplify
   * @return what was done
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is, as with a full disk
   * @throws IllegalArgumentException as with a map, and for plain CNF of which nothing is to be
   *     kept
   * @throws java.util.concurrent.CancellationException if the listener cancels the run
   */
  public static Report simplify(Source source, Target target, Options options) throws IOException {
    return blamingInput(
        () ->
            new Report(
                ReduceJob.simplify(source.source(), target.target(), null, options.settings())));
  }

  /**
   * Checks that a reduced formula expands to exactly the clauses of its original, and that nothing
   * else of meaning has changed.
   *
   * @param original the input of {@link #reduce}
   * @param reduced its output, reduced once or more
   * @param options of which those on reading, memory, temporary files and the listener apply
   * @return the first difference, as a sentence with no full stop; empty if there is none
   * @throws InvalidInputException if either formula cannot be read
   * @throws IOException if the system is at fault
   */
  public static Optional<String> verify(Source original, Source reduced, Options options)
      throws IOException {
    return blamingInput(
        () -> VerifyJob.run(original.source(), reduced.source(), options.settings()));
  }

  /**
   * Gives back the formula that the latest reduction of a file started from.
   *
   * @param reduced a file or a stream that {@link #reduce} wrote
   * @param target where the result goes; after a failure, an earlier file there is untouched
   * @param options of which those on reading, memory, temporary files and the listener apply
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is
   */
  public static void expand(Source reduced, Target target, Options options) throws IOException {
    blamingInput(() -> ExpandJob.run(reduced.source(), target.target(), options.settings()));
  }

  /**
   * Checks a solver's answer against a reduced formula, and writes it for the original variables.
   *
   * @param reduced the file or stream that the solver got
   * @param solverOutput what the solver printed
   * @param target a file or a stream, which takes the answer in the competition's format
   * @param options of which those on memory, temporary files and the listener apply
   * @return what the solver concluded
   * @throws InvalidInputException if an input is at fault, as with a model that breaks a clause
   * @throws IOException if the system is
   */
  public static Answer model(Source reduced, Source solverOutput, Target target, Options options)
      throws IOException {
    return blamingInput(
        () ->
            ModelJob.run(
                reduced.source(),
                solverOutput.source(),
                null,
                target.target(),
                options.settings()));
  }

  /**
   * Checks a solver's answer against a simplified formula, and rebuilds it for the original.
   *
   * @param simplified the file or stream that the solver got
   * @param solverOutput what the solver printed
   * @param map what {@link #simplify} wrote together with the formula
   * @param target a file or a stream, which takes the answer in the competition's format
   * @param options of which those on memory, temporary files and the listener apply
   * @return what the solver concluded
   * @throws InvalidInputException if an input is at fault, as with the map of another formula
   * @throws IOException if the system is
   */
  public static Answer model(
      Source simplified, Source solverOutput, Source map, Target target, Options options)
      throws IOException {
    return blamingInput(
        () ->
            ModelJob.run(
                simplified.source(),
                solverOutput.source(),
                map.source(),
                target.target(),
                options.settings()));
  }

  /**
   * Reduces a formula for a solver, runs one as a process of its own, and checks its model against
   * the original. However it ends, no solver and no temporary file is left. After a large reduction
   * it asks the JVM for a collection, to leave the memory to the solver.
   *
   * @param source the formula
   * @param target a file or a stream, which takes the answer in the competition's format
   * @param options how to reduce and to solve; a proof is written only for an unsatisfiable formula
   * @return what the solver concluded; {@link Answer#UNKNOWN} if it was stopped or gave up with no
   *     model
   * @throws InvalidInputException if the input is at fault
   * @throws IOException if the system is, or a solver that crashes or gives a wrong model or proof
   * @throws IllegalArgumentException if no solver suits the formula and the options
   * @throws java.util.concurrent.CancellationException if the listener cancels the run
   */
  public static Answer solve(Source source, Target target, Options options) throws IOException {
    return blamingInput(() -> SolveJob.run(source.source(), target.target(), options.settings()));
  }

  /**
   * Compresses any bytes as {@code .cfz}, which every source can be. Lines of numbers, as in
   * formulas and proofs, gain most.
   *
   * @param source a file or a stream; of a compressed one, what is inside is packed
   * @param target a file or a stream, which is written while the source is read
   * @param options of which the level, raw, memory, threads and the listener apply
   * @throws InvalidInputException if the source is compressed, and damaged
   * @throws IOException if the system is at fault, or what was written does not unpack to the
   *     source
   * @throws IllegalArgumentException if the target's suffix is that of another compression
   */
  public static void pack(Source source, Target target, Options options) throws IOException {
    blamingInput(() -> PackJob.pack(source.source(), target.target(), options.settings()));
  }

  /**
   * Gives back the bytes that were packed. Joined files unpack as one.
   *
   * @param packed a file or a stream
   * @param target a file or a stream. After a failure, a stream holds only the start of the
   *     original
   * @param options of which the level, memory, threads and the listener apply
   * @throws InvalidInputException if the input is not packed, is damaged, or needs more memory
   * @throws IOException if the system is at fault
   */
  public static void unpack(Source packed, Target target, Options options) throws IOException {
    blamingInput(() -> PackJob.unpack(packed.source(), target.target(), options.settings()));
  }

  private static <T> T blamingInput(IoSupplier<T> job) throws IOException {
    try {
      return job.get();
    } catch (BadInputException bad) {
      throw new InvalidInputException(bad);
    }
  }
}
