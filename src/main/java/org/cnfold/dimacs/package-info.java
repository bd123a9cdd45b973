/** Internal: the parser, the dialects, the marker and the writer. */
@NullMarked
package org.cnfold.dimacs;

import org.jspecify.annotations.NullMarked;
