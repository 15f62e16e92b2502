/** Plots as SVG that needs no other file. Everything here returns text. Depends on the trial module and on {@code text}. */
@NullMarked
package org.spillway.reporting.plot;

import org.jspecify.annotations.NullMarked;
