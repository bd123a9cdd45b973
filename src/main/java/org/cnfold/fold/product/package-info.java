/** Internal: products of sub-clauses, the third kind of fold. */
@NullMarked
package org.cnfold.fold.product;

import org.jspecify.annotations.NullMarked;
