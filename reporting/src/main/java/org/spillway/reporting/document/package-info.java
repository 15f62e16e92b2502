/** A report as data: sections of sentences, tables and figures, with every number already rounded. */
@NullMarked
package org.spillway.reporting.document;

import org.jspecify.annotations.NullMarked;
