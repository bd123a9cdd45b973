package org.cnfold.mine;

import java.util.Arrays;
import org.cnfold.core.IntList;

/**
 * Some rows of a database, with their items renumbered densely and counted.
 *
 * <p>One sweep fills the occurrence lists of all items, as LCM's occurrence deliver does. A list
 * has one entry, a mask, for each word of 64 rows in which its item occurs. Sparse rows cost an
 * entry an occurrence, and dense rows are already most of the way to a {@link BitMatrix}.
 */
final class Projection {
  private final WeightPlanes weights = new WeightPlanes();
  private final IntList wordEnds = new IntList();

  // By the database's item; zero between sweeps.
  private long[] pending = {};
  private int[] numbers = {};

  // By the projection's own item.
  private int[] items = new int[64];
  private long[] supports = new long[64];
  private int itemCount;

  private int[] entryItems = new int[64];
  private long[] entryMasks = new long[64];
  private int entries;

  /** Makes room for the items below {@code bound}. */
  void allowItems(int bound) {
    if (bound > pending.length) {
      pending = new long[bound + bound / 8];
      numbers = new int[pending.length];
    }
  }

  /** Projects on {@code rows}, and returns the number of occurrences read. */
  long load(Transactions database, IntList rows) {
    weights.load(database, rows.array(), rows.size());
    wordEnds.clear();
    itemCount = 0;
    entries = 0;
    long read = 0;
    for (int first = 0; first < rows.size(); first += Long.SIZE) {
      int firstEntry = entries;
      int last = Math.min(first + Long.SIZE, rows.size());
      for (int i = first; i < last; i++) {
        int row = rows.get(i);
        deliver(database.array(row), database.start(row), database.end(row), 1L << i);
        read += database.end(row) - database.start(row);
      }
      if (rows.size() <= Long.SIZE) {
        closeOnlyWord();
      } else {
        closeWord(firstEntry);
      }
      wordEnds.add(entries);
    }
    for (int item = 0; rows.size() > Long.SIZE && item < itemCount; item++) {
      numbers[items[item]] = 0;
    }
    return read;
  }

  private void deliver(int[] row, int from, int to, long bit) {
    if (entries + to - from >= entryItems.length) {
      entryItems = Arrays.copyOf(entryItems, (entries + to - from) / 2 * 3 + 8);
    }
    long[] masks = pending;
    int[] seen = entryItems;
    int count = entries;
    for (int i = from; i < to; i++) {
      int item = row[i];
      long mask = masks[item];
      masks[item] = mask | bit;
      // No branch: whether an item is new cannot be predicted.
      seen[count] = item;
      count += (int) (((mask - 1) & ~mask) >>> 63);
    }
    entries = count;
  }

  // With one word, an item of a single row can be dropped at once.
  private void closeOnlyWord() {
    reserve(entries);
    int kept = 0;
    for (int entry = 0; entry < entries; entry++) {
      int item = entryItems[entry];
      long mask = pending[item];
      pending[item] = 0;
      if ((mask & (mask - 1)) != 0) {
        items[kept] = item;
        supports[kept] = weights.weigh(0, mask);
        entryItems[kept] = kept;
        entryMasks[kept++] = mask;
      }
    }
    itemCount = kept;
    entries = kept;
  }

  private void closeWord(int firstEntry) {
    reserve(entries - firstEntry);
    int word = wordEnds.size();
    for (int entry = firstEntry; entry < entries; entry++) {
      int item = entryItems[entry];
      if (numbers[item] == 0) {
        items[itemCount] = item;
        supports[itemCount] = 0;
        numbers[item] = ++itemCount;
      }
      int number = numbers[item] - 1;
      supports[number] += weights.weigh(word, pending[item]);
      entryItems[entry] = number;
      entryMasks[entry] = pending[item];
      pending[item] = 0;
    }
  }

  private void reserve(int moreItems) {
    if (entries > entryMasks.length) {
      entryMasks = Arrays.copyOf(entryMasks, entryItems.length);
    }
    if (itemCount + moreItems > items.length) {
      int capacity = Math.min((itemCount + moreItems) / 2 * 3 + 8, pending.length + moreItems);
      items = Arrays.copyOf(items, capacity);
      supports = Arrays.copyOf(supports, capacity);
    }
  }

  WeightPlanes weights() {
    return weights;
  }

  int words() {
    return wordEnds.size();
  }

  int entries() {
    return entries;
  }

  int itemCount() {
    return itemCount;
  }

  /** The database's item for each of the projection's numbers. */
  int[] items() {
    return items;
  }

  long[] supports() {
    return supports;
  }

  /** Keeps in {@code rows}, which were just loaded, those that hold the item. */
  void keepOccurrences(int number, IntList rows) {
    int kept = 0;
    for (int word = 0, entry = 0; word < words(); word++) {
      for (; entry < wordEnds.get(word); entry++) {
        if (entryItems[entry] == number) {
          for (long mask = entryMasks[entry]; mask != 0; mask &= mask - 1) {
            rows.set(kept++, rows.get(word * Long.SIZE + Long.numberOfTrailingZeros(mask)));
          }
        }
      }
    }
    rows.truncate(kept);
  }

  /**
   * Turns the items of at least {@code minSupport}, of which there are {@code frequent}, into the
   * matrix's columns, and renumbers them to match.
   */
  void makeDense(long minSupport, int frequent, BitMatrix matrix) {
    matrix.reset(words(), frequent, weights);
    int kept = 0;
    // The table of numbers is idle between sweeps, and long enough.
    for (int number = 0; number < itemCount; number++) {
      if (supports[number] >= minSupport) {
        items[kept] = items[number];
        supports[kept] = supports[number];
        numbers[number] = ++kept;
      }
    }
    for (int word = 0, entry = 0; word < words(); word++) {
      for (int end = wordEnds.get(word); entry < end; entry++) {
        int column = numbers[entryItems[entry]] - 1;
        if (column >= 0) {
          matrix.set(word, column, entryMasks[entry]);
        }
      }
    }
    Arrays.fill(numbers, 0, itemCount, 0);
    itemCount = kept;
  }
}
