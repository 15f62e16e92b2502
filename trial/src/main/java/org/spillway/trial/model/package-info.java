/**
 * Cluster and network models: what is asked, the units and ties, and the way from both to a fit. Files and live trials
 * come through the same code. Depends on {@code input} and {@code report}.
 */
@NullMarked
package org.spillway.trial.model;

import org.jspecify.annotations.NullMarked;
