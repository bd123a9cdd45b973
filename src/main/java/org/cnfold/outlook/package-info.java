/** Internal: what each command would gain on a formula, from samples. */
@NullMarked
package org.cnfold.outlook;

import org.jspecify.annotations.NullMarked;
