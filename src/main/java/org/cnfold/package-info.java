/**
 * Makes CNF formulas smaller, in bounded memory. Start at {@link org.cnfold.Cnfold}.
 *
 * <p>This package is the whole public API. Its subpackages are internal and change freely.
 */
@NullMarked
package org.cnfold;

import org.jspecify.annotations.NullMarked;
