/** Internal: the steps that derive a reduced formula, and their formats. */
@NullMarked
package org.cnfold.proof;

import org.jspecify.annotations.NullMarked;
