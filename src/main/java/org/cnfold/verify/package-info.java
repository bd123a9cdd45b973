/** Internal: comparing an expansion with the original. */
@NullMarked
package org.cnfold.verify;

import org.jspecify.annotations.NullMarked;
