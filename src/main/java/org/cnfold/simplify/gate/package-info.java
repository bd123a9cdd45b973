/** Finding the gates that clauses encode, and proving two of them equal. */
@NullMarked
package org.cnfold.simplify.gate;

import org.jspecify.annotations.NullMarked;
