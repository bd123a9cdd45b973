package org.cnfold.partition;

import java.io.IOException;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.IntList;

/** Tells each clause's chunk. Several threads may ask at once. */
public interface Routing {
  int chunks();

  /** Lists the chunk of each normalised clause of a block. */
  IntList chunksOf(int block, Clauses clauses) throws IOException;
}
