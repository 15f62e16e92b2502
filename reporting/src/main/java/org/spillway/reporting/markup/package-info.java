/** HTML and SVG, built so that a user's text stays text. */
@NullMarked
package org.spillway.reporting.markup;

import org.jspecify.annotations.NullMarked;
