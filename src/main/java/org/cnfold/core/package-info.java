/** Internal: the few types that every step shares. */
@NullMarked
package org.cnfold.core;

import org.jspecify.annotations.NullMarked;
