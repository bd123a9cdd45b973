package org.cnfold.base;

import java.io.Serializable;
import java.util.Arrays;

/** A growing list of ints whose array hot loops can read directly. */
public final class IntList implements Serializable {
  private static final long serialVersionUID = 1;

  private int[] values;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    values = new int[capacity];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  /** The backing array, valid until the list next grows. */
  public int[] array() {
    return values;
  }

  public void add(int value) {
    if (size == values.length) {
      grow(1);
    }
    values[size++] = value;
  }

  public void addAll(int[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, values, size, to - from);
    size += to - from;
  }

  /** Does what {@link #addAll} does, sooner for a clause's few values. */
  public void addFew(int[] source, int from, int to) {
    reserve(to - from);
    int[] target = values;
    int at = size;
    for (int i = from; i < to; i++) {
      target[at++] = source[i];
    }
    size = at;
  }

  /** Replaces each value by what the table has at that index. */
  public void lookUpIn(IntList table) {
    for (int i = 0; i < size; i++) {
      values[i] = table.get(values[i]);
    }
  }

  public void reverse() {
    for (int low = 0, high = size - 1; low < high; low++, high--) {
      int value = values[low];
      values[low] = values[high];
      values[high] = value;
    }
  }

  /** Sorts the values, and drops repeats. */
  public void sortDistinct() {
    size = sortDistinct(values, 0, size);
  }

  /** The same within any array. Returns the new end. */
  public static int sortDistinct(int[] values, int from, int to) {
    Arrays.sort(values, from, to);
    int end = from;
    for (int i = from; i < to; i++) {
      if (i == from || values[i] != values[end - 1]) {
        values[end++] = values[i];
      }
    }
    return end;
  }

  public boolean contains(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  public int removeLast() {
    return values[--size];
  }

  /** Takes that size. Any new values are whatever the array held. */
  public void resize(int newSize) {
    reserve(newSize - size);
    size = newSize;
  }

  /** Keeps the first {@code newSize} values. */
  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  /** Makes room for that many more values. */
  public void reserve(int more) {
    if (more > values.length - size) {
      grow(more);
    }
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  private void grow(int more) {
    long wanted = Math.max((long) size + more, size + (size >> 1) + 8L);
    values = Arrays.copyOf(values, (int) Math.min(wanted, Integer.MAX_VALUE - 8));
  }
}
