/** What a trial plans to analyse, and the file that says so. Depends on {@code input} and {@code stats}. */
@NullMarked
package org.spillway.trial.protocol;

import org.jspecify.annotations.NullMarked;
