package org.cnfold;

/** The encoding of a DRAT proof. The solver's proof that follows it must use the same one. */
public enum ProofFormat {
  /** One step a line. */
  TEXT,
  /** The compact form that kissat and CaDiCaL write by default. */
  BINARY
}
