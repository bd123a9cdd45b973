package org.cnfold;

/** The form of a proof. A solver's proof that is to follow it must have the same one. */
public enum ProofFormat {
  /** DRAT, with one step a line. */
  TEXT,

  /** DRAT, in the compact form that kissat and CaDiCaL write by default. */
  BINARY,

  /** LRAT as text, which verified checkers read in linear time. */
  LRAT
}
