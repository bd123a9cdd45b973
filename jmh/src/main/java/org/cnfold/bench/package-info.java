/** One JMH class for each primitive. Run them with {@code scripts/jmh}. */
@NullMarked
package org.cnfold.bench;

import org.jspecify.annotations.NullMarked;
