/** Internal: the one way in which work goes to other threads. */
@NullMarked
package org.cnfold.parallel;

import org.jspecify.annotations.NullMarked;
