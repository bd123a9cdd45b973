package org.cnfold.partition;

/**
 * A way to cut a formula into chunks.
 *
 * @param packing the chunk of each clause
 * @param spread the number of chunks that the average literal lands in; 1 loses no fold
 */
public record Plan(Packing packing, double spread) implements Rated {
  @Override
  public String name() {
    return packing.grouping().name();
  }
}
