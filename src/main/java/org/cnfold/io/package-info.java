/** Internal: bytes to clauses and back, through compression, DIMACS and its dialects. */
@NullMarked
package org.cnfold.io;

import org.jspecify.annotations.NullMarked;
