package org.cnfold.cli;

import org.cnfold.Listener;
import org.cnfold.message.Monitor;

/** Shows how far {@code mine} has come. The other commands hear that through the API. */
final class MiningProgress implements Monitor {
  private final Listener listener;
  private String phase = "";
  private long done;
  private long total;

  MiningProgress(Listener listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void begin(String name, long units) {
    phase = name;
    total = units;
    done = 0;
  }

  @Override
  public synchronized void advance(long units) {
    done += units;
    listener.progress(phase, done, total);
  }

  @Override
  public void warn(String message) {
    listener.warning(message);
  }
}
