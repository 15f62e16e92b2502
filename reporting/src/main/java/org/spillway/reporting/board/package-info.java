/**
 * The monitoring board's reports: one self-contained HTML file for each view, and its tables as CSV. Everything here
 * returns text and reads no clock. Depends on {@code text} and {@code plot}.
 */
@NullMarked
package org.spillway.reporting.board;

import org.jspecify.annotations.NullMarked;
