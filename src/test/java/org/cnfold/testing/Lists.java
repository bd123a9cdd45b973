package org.cnfold.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What {@link List} lacks on Java 17. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }

  public static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
