/** Internal: what every method shares in folding one chunk. */
@NullMarked
package org.cnfold.fold;

import org.jspecify.annotations.NullMarked;
