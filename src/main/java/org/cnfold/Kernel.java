package org.cnfold;

/** Which code counts bitsets. The output is the same for all. */
public enum Kernel {
  /** The best that is known, which is {@link #VECTOR}. */
  AUTO,
  /** Loops that the JVM compiles to vector instructions, if the processor has them. */
  VECTOR,
  /** Loops that suit a processor without them. */
  SCALAR
}
