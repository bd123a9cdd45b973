/** A chunk while it is simplified, and the journal of its changes. */
@NullMarked
package org.cnfold.simplify.live;

import org.jspecify.annotations.NullMarked;
