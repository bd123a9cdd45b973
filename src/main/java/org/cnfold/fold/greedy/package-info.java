/** Internal: the default method, which folds greedily around one pivot at a time. */
@NullMarked
package org.cnfold.fold.greedy;

import org.jspecify.annotations.NullMarked;
