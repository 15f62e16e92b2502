/**
 * Results for people: reports as text and CSV, and the tables, numbers and plots that they are made of. Everything here
 * returns text and prints nothing. Depends on the trial module and on nothing else here.
 */
@NullMarked
package org.spillway.reporting.text;

import org.jspecify.annotations.NullMarked;
