/** Internal: LCM over weighted transactions. It knows nothing of CNF. */
@NullMarked
package org.cnfold.mine;

import org.jspecify.annotations.NullMarked;
