package org.cnfold.pipeline;

import java.util.OptionalLong;
import org.cnfold.fold.FoldSettings;

/**
 * How to run the passes.
 *
 * @param fold how to fold each chunk
 * @param effort when to stop
 * @param chunkLiterals the size of a chunk, if the user chose one
 */
public record Settings(FoldSettings fold, EffortLimits effort, OptionalLong chunkLiterals) {}
