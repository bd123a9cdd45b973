package org.cnfold.partition.period;

import java.io.IOException;
import java.util.List;
import org.cnfold.store.Stretch;

/** Tells what the pass would make of a chunk. */
@FunctionalInterface
public interface Trial {
  /** The literals that each of these chunks would have afterwards. */
  long[] literalsAfter(List<Stretch> chunks) throws IOException;
}
