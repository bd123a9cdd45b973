package org.cnfold.partition;

import java.io.IOException;
import org.cnfold.clause.Clauses;
import org.cnfold.clause.IntList;

/** Routes clauses as another routing does their variables. */
public record UnsignedRouting(Routing ofVariables) implements Routing {
  @Override
  public int chunks() {
    return ofVariables.chunks();
  }

  @Override
  public IntList chunksOf(int block, Clauses clauses) throws IOException {
    Clauses unsigned = new Clauses(clauses.size(), clauses.literalCount());
    unsigned.acceptAll(clauses);
    unsigned.dropSigns();
    return ofVariables.chunksOf(block, unsigned);
  }
}
