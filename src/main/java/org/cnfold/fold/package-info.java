/** Internal: the views, the greedy choice and the rewrite, within one chunk. */
@NullMarked
package org.cnfold.fold;

import org.jspecify.annotations.NullMarked;
