/** Turns results into documents. The rules of a conclusion, the rounding and the wording are all here. */
@NullMarked
package org.spillway.reporting.compose;

import org.jspecify.annotations.NullMarked;
