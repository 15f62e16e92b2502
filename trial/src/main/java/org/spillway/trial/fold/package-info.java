/**
 * The one fold from events to totals and findings. Files and streams both run it, over different stores. Depends on
 * {@code event}, {@code protocol} and {@code totals}.
 */
@NullMarked
package org.spillway.trial.fold;

import org.jspecify.annotations.NullMarked;
