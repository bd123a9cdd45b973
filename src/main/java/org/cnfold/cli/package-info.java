/** Internal: commands, messages, progress and exit codes. */
@NullMarked
package org.cnfold.cli;

import org.jspecify.annotations.NullMarked;
