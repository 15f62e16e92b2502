/** Pure mathematics on arrays and records, one package a subject. Depends on Commons Math alone: no I/O, no JSON. */
@NullMarked
package org.spillway.stats;

import org.jspecify.annotations.NullMarked;
