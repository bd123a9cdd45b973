package org.cnfold.proof.check;

import java.io.IOException;

/** The clauses that a proof keeps at one time do not fit in the memory budget. */
public final class NoRoom extends IOException {
  private static final long serialVersionUID = 1;
}
