/** Internal: one class a command, each a plain sequence of reading, stages and writing. */
@NullMarked
package org.cnfold.job;

import org.jspecify.annotations.NullMarked;
