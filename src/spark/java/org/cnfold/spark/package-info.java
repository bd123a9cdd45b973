/** Internal: the same passes on a cluster. Spark does all scheduling, shuffling and retrying. */
@NullMarked
package org.cnfold.spark;

import org.jspecify.annotations.NullMarked;
