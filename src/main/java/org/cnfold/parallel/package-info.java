/** Internal: how work goes to other threads. */
@NullMarked
package org.cnfold.parallel;

import org.jspecify.annotations.NullMarked;
