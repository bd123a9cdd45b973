/** Internal: overlap classes, packed into chunks. */
@NullMarked
package org.cnfold.partition;

import org.jspecify.annotations.NullMarked;
