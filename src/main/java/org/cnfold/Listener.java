package org.cnfold;

/** Follows a reduction and can cancel it. Calls come from several threads, but one at a time. */
public interface Listener {
  /**
   * Reports progress. Phases and their units may change between releases.
   *
   * @param phase what is being done, such as {@code read} or {@code fold}
   * @param done the units of this phase that are done
   * @param total the units of the whole phase, or 0 if that is unknown
   */
  default void progress(String phase, long done, long total) {}

  /**
   * Reports something amiss that does not stop the run.
   *
   * @param message the place and the cause
   */
  default void warning(String message) {}

  /**
   * Reports a decision that the user should know of.
   *
   * @param message what was decided, and why
   */
  default void notice(String message) {}

  /**
   * Reports what the command line shows with {@code -v}.
   *
   * @param message the detail
   */
  default void detail(String message) {}

  /**
   * Is asked before a detail that takes time to find out.
   *
   * @return false to do without such details
   */
  default boolean wantsDetails() {
    return true;
  }

  /**
   * Is asked many times a second whether to stop.
   *
   * @return true to end the run with a {@link java.util.concurrent.CancellationException}
   */
  default boolean isCancelled() {
    return false;
  }
}
