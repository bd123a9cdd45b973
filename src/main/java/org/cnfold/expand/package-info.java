/** Internal: undoing folds, for {@code expand}, {@code verify} and proofs. */
@NullMarked
package org.cnfold.expand;

import org.jspecify.annotations.NullMarked;
