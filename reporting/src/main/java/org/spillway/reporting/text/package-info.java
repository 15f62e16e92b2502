/** Documents and progress for a terminal. */
@NullMarked
package org.spillway.reporting.text;

import org.jspecify.annotations.NullMarked;
