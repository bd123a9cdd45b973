/** Internal: the compression formats. */
@NullMarked
package org.cnfold.io.compress;

import org.jspecify.annotations.NullMarked;
