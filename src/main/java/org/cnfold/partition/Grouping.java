package org.cnfold.partition;

import java.io.Serializable;
import org.cnfold.clause.ClauseSource;

/**
 * Sorts clauses into a row of groups, so that neighbouring groups tend to share literals.
 *
 * <p>A clause's group depends on its literals alone. So repeated clauses always meet in one chunk,
 * which grouping by file order could not promise.
 */
public interface Grouping extends Serializable {
  /** What {@code -v} calls it. */
  String name();

  int groups();

  /** The group of a normalised clause that is not empty. */
  int groupOf(int[] literals, int from, int to);

  /** The lowest group that such a clause reaches, in the high half, and the highest. */
  long spanOf(int[] literals, int from, int to);

  /** The same clauses, prepared so that {@link #groupOf} is quick on each as it comes. */
  default ClauseSource prefetching(ClauseSource clauses) {
    return clauses;
  }

  /** Whether the group starts a run of groups that should stay in one chunk. */
  default boolean startsClass(int group) {
    return true;
  }
}
