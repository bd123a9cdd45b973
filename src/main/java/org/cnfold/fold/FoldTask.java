package org.cnfold.fold;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cnfold.cnf.Clauses;
import org.cnfold.engine.ChunkResult;
import org.cnfold.engine.ChunkShare;
import org.cnfold.engine.ChunkTask;
import org.cnfold.engine.Footprint;
import org.cnfold.engine.Merger;
import org.cnfold.engine.Numbering;
import org.cnfold.engine.Removed;
import org.cnfold.engine.Sampler;
import org.cnfold.engine.Savings;
import org.cnfold.fold.reconcile.Reconciler;

/** Folding, as a task on a chunk. */
public class FoldTask implements ChunkTask {
  public static final Footprint FOOTPRINT = new Footprint(48, 144, 1 << 24, 1 << 24);

  private static final long serialVersionUID = 1;

  protected final FoldSettings settings;

  public FoldTask(FoldSettings settings) {
    this.settings = settings;
  }

  @Override
  public String phase() {
    return "fold";
  }

  @Override
  public Footprint footprint() {
    return FOOTPRINT;
  }

  @Override
  public int usualFresh(int literals) {
    return FoldSettings.usualFresh(literals);
  }

  // Definitions that go both ways must be resolved away in the order that they were made.
  @Override
  public Optional<Merger.Factory> merging() {
    return settings.keepCount() ? Optional.empty() : Optional.of(Reconciler::new);
  }

  @Override
  public OptionalDouble estimate(Sampler sampler, double enough) throws IOException {
    return new Prospect(later(), sampler).estimate(enough);
  }

  @Override
  public ChunkResult run(Clauses chunk, int lastVariable, ChunkShare share) throws IOException {
    int literals = chunk.literalCount();
    Numbering numbering = Numbering.encode(chunk);
    Savings folds = settings.strategy().fold(chunk, numbering.size(), settings, share);
    int made = Numbering.firstUnused(chunk, numbering.size()) - numbering.size();
    int fresh = numbering.decode(chunk, made, lastVariable);
    return new ChunkResult(
        chunk, fresh, literals > 0 && made >= share.freshLimit(), Removed.of(folds));
  }
}
