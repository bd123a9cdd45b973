/** Internal: the loop of passes, and the engine that runs it on threads. */
@NullMarked
package org.cnfold.pipeline;

import org.jspecify.annotations.NullMarked;
