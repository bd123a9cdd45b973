package org.cnfold.spark;

import org.cnfold.Size;
import org.cnfold.io.Envelope;

/**
 * An input that has been read.
 *
 * @param envelope all but the foldable clauses, on the driver's disk
 * @param size the input as written
 * @param formula the foldable clauses, on the executors
 */
record Loaded(Envelope envelope, Size size, Formula formula) {}
