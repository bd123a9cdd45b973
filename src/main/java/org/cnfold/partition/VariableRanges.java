package org.cnfold.partition;

/** Groups clauses by their lowest or highest variable. It needs no table, whatever the input. */
public final class VariableRanges implements Grouping {
  private static final long serialVersionUID = 1;

  private static final int GROUP_BITS = 17;

  private final boolean highest;
  private final int shift;
  private final int groups;

  public VariableRanges(int lastVariable, boolean highest) {
    this.highest = highest;
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(lastVariable) - GROUP_BITS);
    groups = (lastVariable >>> shift) + 1;
  }

  @Override
  public String name() {
    return highest ? "highest variable" : "lowest variable";
  }

  @Override
  public int groups() {
    return groups;
  }

  @Override
  public int groupOf(int[] literals, int from, int to) {
    return Math.abs(literals[highest ? to - 1 : from]) >>> shift;
  }

  @Override
  public long spanOf(int[] literals, int from, int to) {
    return (long) (Math.abs(literals[from]) >>> shift) << 32 | Math.abs(literals[to - 1]) >>> shift;
  }
}
