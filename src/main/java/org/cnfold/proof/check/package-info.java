/** Checks a solver's proof, step by step from its start. */
@NullMarked
package org.cnfold.proof.check;

import org.jspecify.annotations.NullMarked;
