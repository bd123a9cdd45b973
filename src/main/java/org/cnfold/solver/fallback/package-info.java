/** Internal: the solver for a machine that has none. It runs as a process of its own. */
@NullMarked
package org.cnfold.solver.fallback;

import org.jspecify.annotations.NullMarked;
