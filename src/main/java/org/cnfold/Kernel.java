package org.cnfold;

/** Which code counts bitsets. The output is the same for all. */
public enum Kernel {
  /** The Vector API where it pays. */
  AUTO,
  /** The Vector API, if the JVM and the processor have it. */
  VECTOR,
  /** Plain loops. */
  SCALAR
}
