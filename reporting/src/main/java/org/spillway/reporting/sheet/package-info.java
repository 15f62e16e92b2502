/** Tables for spreadsheets and programs. */
@NullMarked
package org.spillway.reporting.sheet;

import org.jspecify.annotations.NullMarked;
