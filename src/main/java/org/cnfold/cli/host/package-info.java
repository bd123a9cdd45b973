/** Internal: what the command line learns from its launcher, and shows on a terminal. */
@NullMarked
package org.cnfold.cli.host;

import org.jspecify.annotations.NullMarked;
