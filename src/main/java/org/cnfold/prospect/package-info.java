/** Tells from a sample what a pass could save, so that none runs in vain. */
@NullMarked
package org.cnfold.prospect;

import org.jspecify.annotations.NullMarked;
