/** The report document as one printable page. */
@NullMarked
package org.spillway.reporting.html;

import org.jspecify.annotations.NullMarked;
