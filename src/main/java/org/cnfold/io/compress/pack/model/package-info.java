/** Internal: how a packed file predicts and codes numbers. */
@NullMarked
package org.cnfold.io.compress.pack.model;

import org.jspecify.annotations.NullMarked;
