/** Internal: clause buffers, the normal form and hashing. */
@NullMarked
package org.cnfold.clause;

import org.jspecify.annotations.NullMarked;
