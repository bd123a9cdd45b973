package org.cnfold.fold;

import java.util.Arrays;

/** One list of ints for each literal, all in one array. A list that outgrows its place moves. */
final class ListPool {
  // A list's start, size and capacity lie together, in one cache line.
  private static final int FIELDS = 3;
  private static final int SIZE = 1;
  private static final int CAPACITY = 2;

  private int[] lists;
  private int[] values;
  private int used;

  /** Makes empty lists with these capacities. */
  ListPool(int[] capacities) {
    lists = new int[FIELDS * capacities.length];
    for (int list = 0; list < capacities.length; list++) {
      lists[FIELDS * list] = used;
      lists[FIELDS * list + CAPACITY] = capacities[list];
      used += capacities[list];
    }
    values = new int[used + used / 8 + 64];
  }

  void allowLists(int count) {
    if (FIELDS * count > lists.length) {
      lists = Arrays.copyOf(lists, FIELDS * (count + count / 8 + 16));
    }
  }

  /** The array of all lists, valid until the next {@link #add}. */
  int[] values() {
    return values;
  }

  int start(int list) {
    return lists[FIELDS * list];
  }

  int size(int list) {
    return lists[FIELDS * list + SIZE];
  }

  int end(int list) {
    return start(list) + size(list);
  }

  /** Cuts the list short at that index of {@link #values}. */
  void setEnd(int list, int end) {
    lists[FIELDS * list + SIZE] = end - start(list);
  }

  void add(int list, int value) {
    int at = FIELDS * list;
    if (lists[at + SIZE] == lists[at + CAPACITY]) {
      move(list);
    }
    values[lists[at] + lists[at + SIZE]++] = value;
  }

  private void move(int list) {
    int capacity = size(list) + size(list) / 2 + 4;
    if (used + capacity > values.length) {
      pack(capacity);
    }
    System.arraycopy(values, start(list), values, used, size(list));
    lists[FIELDS * list] = used;
    lists[FIELDS * list + CAPACITY] = capacity;
    used += capacity;
  }

  // Drops the places that lists have left, so the pool stays in proportion to its contents.
  private void pack(int spare) {
    int count = lists.length / FIELDS;
    int needed = spare + count / 4;
    for (int list = 0; list < count; list++) {
      needed += roomFor(list);
    }
    int[] packed = new int[needed + needed / 2];
    used = 0;
    for (int list = 0; list < count; list++) {
      System.arraycopy(values, start(list), packed, used, size(list));
      lists[FIELDS * list] = used;
      lists[FIELDS * list + CAPACITY] = roomFor(list);
      used += roomFor(list);
    }
    values = packed;
  }

  private int roomFor(int list) {
    return size(list) + size(list) / 8;
  }
}
