/** Internal: the packed format, .cfz. */
@NullMarked
package org.cnfold.io.compress.pack;

import org.jspecify.annotations.NullMarked;
