package org.cnfold.proof.check;

import java.io.IOException;

/** A step of a proof does not follow from the clauses before it. */
public final class WrongStep extends IOException {
  private static final long serialVersionUID = 1;
}
