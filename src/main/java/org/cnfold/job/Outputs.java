package org.cnfold.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cnfold.base.Leftovers;
import org.cnfold.base.Settings;
import org.cnfold.cnf.dimacs.FormulaSource;
import org.cnfold.cnf.dimacs.FormulaTarget;
import org.cnfold.io.Content;
import org.cnfold.io.FolderLocks;
import org.cnfold.io.Output;
import org.cnfold.io.Place;
import org.cnfold.io.Staged;
import org.cnfold.io.WriteOptions;
import org.cnfold.io.compress.Encoding;
import org.cnfold.proof.ProofOptions;
import org.cnfold.solve.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The result, map, proof and report of one run. They open first, to fail early, and take their
 * names last and together, once nothing else can fail.
 */
public final class Outputs implements Closeable {
  private final Map<Content, Staged> opened = new EnumMap<>(Content.class);
  private final List<Staged> written = new ArrayList<>();
  private final Content main;

  private Outputs(Content main) {
    this.main = main;
  }

  /** The outputs of a run that reads these inputs. */
  public static Request of(Settings settings, FormulaSource... inputs) {
    return new Request(settings, List.of(inputs));
  }

  /** Opens an output in any file system. */
  @FunctionalInterface
  public interface Opener {
    Staged open(WriteOptions options) throws IOException;
  }

  /** The outputs that a run wants. The first is its result. */
  public static final class Request {
    private final Settings settings;
    private final ResultOptions results;
    private final OutputRule rule;
    private final Map<Content, Opener> wanted = new LinkedHashMap<>();
    private WriteOptions options;

    private Request(Settings settings, List<FormulaSource> inputs) {
      this.settings = settings;
      results = ResultOptions.of(settings);
      rule = new OutputRule(results.force(), results.run().budget());
      List<Path> files = new ArrayList<>();
      for (FormulaSource input : inputs) {
        rule.reads(input.place());
        Path file = input.file();
        if (file != null) {
          files.add(file);
        }
      }
      options = WriteOptions.from(files).forced(results.force());
    }

    /** Adds an input in any file system. */
    public Request reading(Place input) {
      rule.reads(input);
      return this;
    }

    public Request with(Content content, @Nullable Place place, Opener opener) {
      rule.writes(place, content);
      wanted.put(content, opener);
      return this;
    }

    public Request with(Content content, @Nullable FormulaTarget target, Encoding encoding) {
      return target == null
          ? this
          : with(content, target.place(), given -> target.open(encoding, given));
    }

    /** For one that is written once the work on it is over. */
    public Request with(Content content, FormulaTarget target) {
      return with(content, target, results.afterWork());
    }

    /** Adds those that the settings ask for. */
    public Request withProofAndReport() {
      return with(Content.PROOF, ProofOptions.of(settings).target(), results.forSideOutput())
          .with(Content.REPORT, results.report(), Encoding.MODEST);
    }

    /** Adds a stream that the caller writes. */
    public Request besides(@Nullable FormulaTarget stream) {
      rule.writes(stream == null ? null : stream.place(), Content.RESULT);
      return this;
    }

    /** Adds files that another program will write. */
    public Request besides(Map<String, Content> files) {
      files.forEach((file, content) -> rule.writes(Place.of(Path.of(file)), content));
      return this;
    }

    /** The result gets its input's mode and times. */
    public Request asCopy() {
      options = options.asCopy();
      return this;
    }

    /** A pipe that nobody reads does not hold the run past the deadline. */
    public Request within(Deadline deadline) {
      options = options.until(deadline::hasPassed);
      return this;
    }

    public void check() throws IOException {
      rule.check();
    }

    public Outputs open() throws IOException {
      check();
      Outputs outputs = new Outputs(wanted.keySet().iterator().next());
      try {
        for (Map.Entry<Content, Opener> each : wanted.entrySet()) {
          outputs.opened.put(each.getKey(), each.getValue().open(options));
        }
        return outputs;
      } catch (IOException | RuntimeException | Error failure) {
        try (outputs) {
          throw failure;
        }
      }
    }
  }

  boolean has(Content content) {
    return opened.containsKey(content);
  }

  /** One that was asked for, as what its opener gave. */
  public <T extends Staged> T get(Content content, Class<T> type) {
    return type.cast(Objects.requireNonNull(opened.get(content)));
  }

  /** That of a job on this machine. */
  public Output result() {
    return get(main, Output.class);
  }

  public OutputStream stream(Content content) throws IOException {
    return get(content, Staged.class).stream();
  }

  /** Says that the proof or the map is whole. Unless this is called, an earlier one stays. */
  public void keep(Content content) throws IOException {
    Staged whole = get(content, Staged.class);
    whole.finish();
    written.add(whole);
  }

  /** Writes the report, if the settings asked for one. */
  public void writeReport(Supplier<String> json) throws IOException {
    Staged report = opened.get(Content.REPORT);
    if (report != null) {
      report.stream().write(json.get().getBytes(StandardCharsets.UTF_8));
      written.add(report);
    }
  }

  /** The result comes last, so that whoever sees it finds the others too. */
  public void commit() throws IOException {
    written.add(get(main, Staged.class));
    commitWritten();
  }

  /** For a run that has no result, but must still be reported. */
  public void commitReportAlone(Supplier<String> json) throws IOException {
    written.clear();
    writeReport(json);
    commitWritten();
  }

  /** Gives all the files their names, or none. */
  private void commitWritten() throws IOException {
    List<Staged> files = new ArrayList<>();
    for (Staged output : written) {
      output.finish();
      if (output.isFile()) {
        files.add(output);
      }
    }
    if (files.size() == 1) {
      Leftovers.undisturbed(files.get(0)::publish);
    } else if (!files.isEmpty()) {
      List<Path> folders = new ArrayList<>();
      files.forEach(file -> file.folder().ifPresent(folders::add));
      FolderLocks.holding(folders, () -> publishTogether(files));
    }
  }

  private static void publishTogether(List<Staged> files) throws IOException {
    for (int i = 0; i < files.size() - 1; i++) {
      files.get(i).keepEarlier();
    }
    Leftovers.undisturbed(() -> publish(files));
  }

  private static void publish(List<Staged> files) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    files.get(0).publish();
    try {
      publish(files.subList(1, files.size()));
    } catch (IOException failure) {
      files.get(0).withdraw();
      throw failure;
    }
  }

  /** Without a commit, removes what was written and leaves earlier files as they were. */
  @Override
  public void close() throws IOException {
    closeAll(opened.values().iterator());
  }

  private static void closeAll(Iterator<Staged> rest) throws IOException {
    if (rest.hasNext()) {
      Staged next = rest.next();
      try (next) {
        closeAll(rest);
      }
    }
  }
}
