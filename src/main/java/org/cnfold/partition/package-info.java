/** Internal: the groupings of clauses into chunks, and their ratings. */
@NullMarked
package org.cnfold.partition;

import org.jspecify.annotations.NullMarked;
