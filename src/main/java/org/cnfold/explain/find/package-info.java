/** Internal: reading one folded chunk as the structures that it was. */
@NullMarked
package org.cnfold.explain.find;

import org.jspecify.annotations.NullMarked;
