/** Internal: files, pipes and text encodings. */
@NullMarked
package org.cnfold.io;

import org.jspecify.annotations.NullMarked;
