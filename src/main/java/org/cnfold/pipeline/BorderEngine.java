package org.cnfold.pipeline;

import java.io.IOException;
import org.cnfold.border.Tally;
import org.cnfold.border.VariableWindow;

/**
 * Where the passes of a {@link BorderedTask} run, and the sweeps around them. A step that returns a
 * formula uses up the one that it is given.
 *
 * @param <C> how it keeps clauses
 */
public interface BorderEngine<C> {
  /** The same machines, for the passes of other tasks. */
  Engine<C> plain();

  /** Runs a task on each chunk, with its border. The first to be refuted ends the pass. */
  Stage<C> run(Stage<C> formula, BorderedPass pass, BorderedPass.Results results)
      throws IOException;

  /** Adds all clauses to an empty tally, and returns that or a copy. */
  <T extends Tally<T>> T tally(Stage<C> formula, T empty) throws IOException;

  /** Gives the window's variables their numbers. */
  Stage<C> rename(Stage<C> formula, VariableWindow window) throws IOException;

  /** The empty clause alone. */
  Stage<C> refuted(Stage<C> formula) throws IOException;
}
