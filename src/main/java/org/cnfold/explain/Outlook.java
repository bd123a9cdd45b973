package org.cnfold.explain;

import org.cnfold.fold.counting.Counting;
import org.cnfold.simplify.SimplifySample;

/**
 * What the other commands would gain on a formula.
 *
 * @param packedShare about the share of the text's bytes that packing leaves
 */
public record Outlook(SimplifySample.Result simplified, double packedShare, Counting counting) {}
