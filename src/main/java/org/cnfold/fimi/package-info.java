/** Internal: transactions and itemsets as text. */
@NullMarked
package org.cnfold.fimi;

import org.jspecify.annotations.NullMarked;
