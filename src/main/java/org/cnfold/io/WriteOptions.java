package org.cnfold.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a file is made.
 *
 * @param inputs what it is made from. It is no more readable than any of them
 * @param isCopy whether it also takes the mode and the times of the first
 * @param mustBeNew whether it fails rather than replace a file that has appeared meanwhile
 * @param isForced whether it replaces even a write-protected file
 * @param overdue once this holds, a pipe that nobody reads is given up; null to wait for good
 */
public record WriteOptions(
    List<Path> inputs,
    boolean isCopy,
    boolean mustBeNew,
    boolean isForced,
    @Nullable BooleanSupplier overdue) {
  public static final WriteOptions DEFAULT = from(List.of());

  public static WriteOptions from(List<Path> inputs) {
    return new WriteOptions(inputs, false, false, false, null);
  }

  public WriteOptions asCopy() {
    return new WriteOptions(inputs, true, mustBeNew, isForced, overdue);
  }

  public WriteOptions asNew() {
    return new WriteOptions(inputs, isCopy, true, isForced, overdue);
  }

  public WriteOptions forced(boolean force) {
    return new WriteOptions(inputs, isCopy, mustBeNew, force, overdue);
  }

  public WriteOptions until(BooleanSupplier isOverdue) {
    return new WriteOptions(inputs, isCopy, mustBeNew, isForced, isOverdue);
  }
}
