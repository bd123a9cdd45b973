package org.cnfold.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.cnfold.base.Arithmetic;
import org.cnfold.base.IoConsumer;
import scala.Tuple2;

/**
 * Sends rows to numbered boxes through a shuffle. A box's rows arrive in order of sending partition
 * and then of sending, so neither a retry nor the network can change a result.
 */
final class OrderedShuffle {
  /** The most boxes, and the most sending partitions. */
  static final int MOST_BOXES = 1 << 19;

  private static final int SERIAL_BITS = 25;
  private static final int BOX_SHIFT = SERIAL_BITS + 19;

  private final Map<Integer, Blocks> boxes = new TreeMap<>();
  private long stamp;

  /** What one task sends. The partition is the one of the sending stage. */
  OrderedShuffle() {
    stamp = (long) TaskContext.getPartitionId() << SERIAL_BITS;
  }

  Blocks box(int box) {
    return boxes.computeIfAbsent(box, absent -> new Blocks());
  }

  void add(int box, int[] row, int from, int to) {
    box(box).accept(row, from, to);
  }

  /** The parcels of one step after another, for as long as there is more to send. */
  static Iterator<Tuple2<Long, int[]>> send(BooleanSupplier more, IoConsumer<OrderedShuffle> step) {
    OrderedShuffle shuffle = new OrderedShuffle();
    return Lazy.flatten(
        more,
        () -> {
          step.accept(shuffle);
          return shuffle.parcels();
        });
  }

  static Iterator<Tuple2<Long, int[]>> toOneBox(Iterator<int[]> blocks) {
    OrderedShuffle shuffle = new OrderedShuffle();
    return Lazy.flatten(blocks::hasNext, () -> List.of(shuffle.parcel(0, blocks.next())));
  }

  /** Takes out all that was sent since the last call. */
  List<Tuple2<Long, int[]>> parcels() {
    List<Tuple2<Long, int[]>> parcels = new ArrayList<>();
    boxes.forEach((box, rows) -> rows.finish().forEach(block -> parcels.add(parcel(box, block))));
    boxes.clear();
    return parcels;
  }

  Tuple2<Long, int[]> parcel(int box, int[] block) {
    return new Tuple2<>((long) box << BOX_SHIFT | stamp++, block);
  }

  static int boxOf(Tuple2<Long, int[]> parcel) {
    return (int) (parcel._1() >>> BOX_SHIFT);
  }

  /** The blocks of that box, if it is the next in a partition. */
  static Iterator<int[]> take(int box, PeekingIterator<Tuple2<Long, int[]>> parcels) {
    return Lazy.flatten(
        () -> parcels.hasNext() && boxOf(parcels.element()) == box,
        () -> List.of(parcels.next()._2()));
  }

  /** Gives each box a partition. */
  static JavaRDD<int[]> deliver(JavaPairRDD<Long, int[]> parcels, int boxes) {
    return deliver(parcels, boxes, 1).values();
  }

  /** Gives each run of {@code boxesAPartition} boxes a partition. */
  static JavaPairRDD<Long, int[]> deliver(
      JavaPairRDD<Long, int[]> parcels, int boxes, int boxesAPartition) {
    return parcels.repartitionAndSortWithinPartitions(new Runs(boxes, boxesAPartition));
  }

  private static final class Runs extends org.apache.spark.Partitioner {
    private static final long serialVersionUID = 1;

    private final int boxes;
    private final int length;

    Runs(int boxes, int length) {
      this.boxes = boxes;
      this.length = length;
    }

    @Override
    public int numPartitions() {
      return Arithmetic.ceilDiv(boxes, length);
    }

    @Override
    public int getPartition(Object key) {
      return (int) ((Long) key >>> BOX_SHIFT) / length;
    }
  }
}
