/** Internal: the folds that help a solver, which are aligned trees and large folds. */
@NullMarked
package org.cnfold.fold.counting;

import org.jspecify.annotations.NullMarked;
