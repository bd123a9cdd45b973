/** Internal: what the folds of a formula stand for, in its encoder's terms. */
@NullMarked
package org.cnfold.explain;

import org.jspecify.annotations.NullMarked;
