package org.cnfold.mine;

import org.cnfold.base.Monitor;

/** Counts one thread's work, in occurrences read, and lets the monitor cancel it. */
public final class WorkBudget {
  private static final long WORK_BETWEEN_HEARTBEATS = 1 << 22;

  private final Monitor monitor;
  private long limit;
  private long spent;
  private long nextHeartbeat;

  public WorkBudget(long limit, Monitor monitor) {
    this.monitor = monitor;
    this.limit = limit;
  }

  public void spend(long work) {
    spent += work;
    if (spent > nextHeartbeat) {
      nextHeartbeat = spent + WORK_BETWEEN_HEARTBEATS;
      monitor.advance(0);
    }
  }

  long spent() {
    return spent;
  }

  /** Gives up whatever is left. */
  public void exhaust() {
    limit = -1;
  }

  public boolean remains() {
    return spent <= limit;
  }

  /** One of that many equal parts of what is left now. */
  public Share share(int parts) {
    return new Share(spent + (limit - spent) / parts);
  }

  /** A part of the budget. Whatever the budget spends counts against it. */
  public final class Share {
    private final long end;

    private Share(long end) {
      this.end = end;
    }

    public void spend(long work) {
      WorkBudget.this.spend(work);
    }

    public boolean remains() {
      return spent <= end;
    }
  }
}
