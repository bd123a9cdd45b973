package org.cnfold.pipeline;

import java.util.OptionalLong;
import org.cnfold.fold.FoldSettings;
import org.cnfold.store.MemoryBudget;

/**
 * How to run the passes.
 *
 * @param fold how to fold each chunk
 * @param diligence when to stop
 * @param budget the memory
 * @param threads the most chunks to fold at once; it never changes the result
 * @param chunkLiterals the size of a chunk, if the user chose one
 */
public record Settings(
    FoldSettings fold,
    Diligence diligence,
    MemoryBudget budget,
    int threads,
    OptionalLong chunkLiterals) {}
