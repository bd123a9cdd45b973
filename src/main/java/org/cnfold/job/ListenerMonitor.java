package org.cnfold.job;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.cnfold.Listener;
import org.cnfold.message.Monitor;

/** Relays a run to its listener, times the phases, and stops the run when asked. */
public final class ListenerMonitor implements Monitor {
  private final Listener listener;
  private final Map<String, Duration> phases = new LinkedHashMap<>();
  private final Set<String> notices = new HashSet<>();
  private String phase = "read";
  private long since = System.nanoTime();
  private long done;
  private long total;
  private volatile boolean cancelled;

  public ListenerMonitor(Listener listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void begin(String name, long units) {
    chargeTime();
    phase = name;
    total = units;
    done = 0;
    advance(0);
  }

  @Override
  public synchronized void advance(long units) {
    if (cancelled || listener.isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the reduction was cancelled");
    }
    done += units;
    listener.progress(phase, total > 0 ? Math.min(done, total) : done, total);
  }

  @Override
  public synchronized void warn(String message) {
    listener.warning(message);
  }

  @Override
  public synchronized void inform(String message) {
    // Each pass would repeat what the first one said.
    if (notices.add(message)) {
      listener.notice(message);
    }
  }

  @Override
  public synchronized void detail(String message) {
    listener.detail(message);
  }

  /** Makes the run stop at its next step. */
  void cancel() {
    cancelled = true;
  }

  /** The wall time of each phase until now. */
  synchronized Map<String, Duration> phases() {
    chargeTime();
    return Collections.unmodifiableMap(new LinkedHashMap<>(phases));
  }

  private void chargeTime() {
    long now = System.nanoTime();
    phases.put(phase, phases.getOrDefault(phase, Duration.ZERO).plusNanos(now - since));
    since = now;
  }
}
