package org.cnfold.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * The formula between two passes.
 *
 * @param blocks its clauses in normal form, as {@link Blocks}
 * @param kept what holds them on the executors' disks
 * @param count their size
 * @param lastVariable the next fresh variable follows this one
 */
record Formula(JavaRDD<int[]> blocks, JavaRDD<?> kept, Count count, int lastVariable) {
  /** Computes the blocks, keeps them and counts them. */
  static Formula keep(JavaRDD<int[]> blocks, int lastVariable) {
    blocks.persist(StorageLevel.DISK_ONLY());
    Count count = blocks.map(block -> Count.of(Blocks.rows(block))).fold(Count.NONE, Count::plus);
    return new Formula(blocks, blocks, count, lastVariable);
  }

  Formula withLastVariable(int last) {
    return new Formula(blocks, kept, count, last);
  }

  void drop() {
    kept.unpersist(false);
  }
}
