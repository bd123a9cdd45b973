/** Internal: the bit matrix, and the loops over it with and without vectors. */
@NullMarked
package org.cnfold.mine.kernel;

import org.jspecify.annotations.NullMarked;
