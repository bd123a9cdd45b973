/** Internal: the passes that take a stored formula to its reduced form. */
@NullMarked
package org.cnfold.pipeline;

import org.jspecify.annotations.NullMarked;
