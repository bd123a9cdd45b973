/** Internal: reading and checking a solver's answer. */
@NullMarked
package org.cnfold.solver;

import org.jspecify.annotations.NullMarked;
