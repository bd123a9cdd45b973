package org.cnfold.partition;

/**
 * A way to cut a formula into chunks.
 *
 * @param packing the chunk of each clause
 * @param spread the number of chunks that the average literal lands in; 1 loses no fold
 */
public record Plan(Packing packing, double spread) {
  private static final double NEARLY_WHOLE = 1.01;

  /** Whether so few literals are split that no other plan or pass is worth its time. */
  public boolean keepsClassesWhole() {
    return spread < NEARLY_WHOLE;
  }

  public String name() {
    return packing.grouping().name();
  }
}
