/** Internal: which files a run may write over. */
@NullMarked
package org.cnfold.output;

import org.jspecify.annotations.NullMarked;
