package org.cnfold;

import java.io.IOException;
import java.util.function.Function;
import org.cnfold.message.Monitor;
import org.cnfold.pipeline.Endpoints;
import org.cnfold.pipeline.Engine;

/** The way into a reduction for {@code cnfold-spark}. It is no part of the API. */
public final class Clusters {
  private Clusters() {}

  /** Reduces on the engine that {@code engine} makes for the run's monitor. */
  public static <C> Report reduce(
      Function<Monitor, Engine<C>> engine, Endpoints<C> endpoints, Options options)
      throws IOException {
    ListenerMonitor monitor = new ListenerMonitor(options.listener());
    return new Reduction<>(engine.apply(monitor), endpoints, options, monitor).run();
  }
}
