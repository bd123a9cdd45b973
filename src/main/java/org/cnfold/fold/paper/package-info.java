/** Internal: the paper's two methods, Mining4SAT and CNF2RED. */
@NullMarked
package org.cnfold.fold.paper;

import org.jspecify.annotations.NullMarked;
