package org.cnfold.outlook;

import org.jspecify.annotations.Nullable;

/**
 * What the other commands would gain on a formula.
 *
 * @param simplifiable whether it is plain CNF
 * @param simplified null if it is not, or if no sample could tell
 * @param packedShare about the share of the text's bytes that packing leaves
 */
public record Outlook(
    boolean simplifiable,
    SimplifySample.@Nullable Result simplified,
    double packedShare,
    Counting counting) {}
