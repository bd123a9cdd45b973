package org.cnfold.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.cnfold.formula.FormulaSource;
import org.cnfold.formula.FormulaTarget;
import org.cnfold.io.DistinctFiles;
import org.cnfold.io.FolderLocks;
import org.cnfold.io.Output;
import org.cnfold.io.Staged;
import org.cnfold.io.compress.Encoding;
import org.cnfold.settings.Settings;
import org.cnfold.store.Leftovers;
import org.jspecify.annotations.Nullable;

/**
 * The result, map, proof and report of one run. They open first, to fail early, and take their
 * names last and together, once nothing else can fail.
 */
public final class Outputs implements Closeable {
  private final Output result;
  private final @Nullable Output proof;
  private final @Nullable Output report;
  private final List<Output> written = new ArrayList<>();
  private @Nullable Output map;

  private Outputs(Output result, @Nullable Output proof, @Nullable Output report) {
    this.result = result;
    this.proof = proof;
    this.report = report;
  }

  /** For a run that has one result, which must not replace an input. */
  static Outputs open(FormulaTarget result, Encoding encoding, FormulaSource... inputs)
      throws IOException {
    for (FormulaSource input : inputs) {
      DistinctFiles.require(input.path(), result.path());
    }
    return new Outputs(result.open(encoding), null, null);
  }

  /** For a run that also writes the proof and the report that the settings ask for. */
  static Outputs withProofAndReport(FormulaTarget result, FormulaSource input, Settings settings)
      throws IOException {
    DistinctFiles.require(
        input.path(), result.path(), pathOf(settings.proof), pathOf(settings.report));
    Output first = result.open(settings.afterWork());
    Output second = null;
    try {
      second = settings.proof == null ? null : settings.proof.open(settings.forSideOutput());
      return new Outputs(
          first, second, settings.report == null ? null : settings.report.open(Encoding.MODEST));
    } catch (IOException | RuntimeException | Error failure) {
      Outputs opened = new Outputs(first, second, null);
      try (opened) {
        throw failure;
      }
    }
  }

  /** The same, with the map of a simplification. */
  static Outputs withMap(
      FormulaTarget result, FormulaTarget map, FormulaSource input, Settings settings)
      throws IOException {
    DistinctFiles.require(
        input.path(), result.path(), map.path(), pathOf(settings.proof), pathOf(settings.report));
    Outputs outputs = withProofAndReport(result, input, settings);
    try {
      outputs.map = map.open(settings.forSideOutput());
      return outputs;
    } catch (IOException | RuntimeException | Error failure) {
      try (outputs) {
        throw failure;
      }
    }
  }

  private static @Nullable Path pathOf(@Nullable FormulaTarget target) {
    return target == null ? null : target.path();
  }

  Output result() {
    return result;
  }

  /** The proof that the settings asked for. */
  Output proof() {
    return Objects.requireNonNull(proof);
  }

  /** Says that the proof is whole. Unless this is called, an earlier one stays. */
  void keepProof() throws IOException {
    keep(proof());
  }

  Output map() {
    return Objects.requireNonNull(map);
  }

  /** Says that the map is whole. */
  void keepMap() throws IOException {
    keep(map());
  }

  private void keep(Output whole) throws IOException {
    whole.finish();
    written.add(whole);
  }

  /** Writes the report, if the settings asked for one. */
  void writeReport(Supplier<String> json) throws IOException {
    if (report != null) {
      report.stream().write(json.get().getBytes(StandardCharsets.UTF_8));
      written.add(report);
    }
  }

  /** The result comes last, so that whoever sees it finds the others too. */
  void commit() throws IOException {
    written.add(result);
    commit(written);
  }

  /** For a run that has no result, but must still be reported. */
  void commitReportAlone(Supplier<String> json) throws IOException {
    written.clear();
    writeReport(json);
    commit(written);
  }

  /** Finishes outputs in any file system, and gives all the files their names or none. */
  public static void commit(List<? extends Staged> outputs) throws IOException {
    List<Staged> files = new ArrayList<>();
    for (Staged output : outputs) {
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
    Output own = map;
    try (result;
        own;
        proof;
        report) {
      written.clear();
    }
  }
}
