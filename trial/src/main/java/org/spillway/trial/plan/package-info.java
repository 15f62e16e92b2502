/**
 * Questions asked before a trial starts, about its power and its boundaries, with answers that print as JSON. Depends on
 * {@code input}, {@code protocol} and {@code report}.
 */
@NullMarked
package org.spillway.trial.plan;

import org.jspecify.annotations.NullMarked;
