/** The model of an egocentric trial, fitted from totals by REML or GEE. Depends on {@code numeric} and {@code regression}. */
@NullMarked
package org.spillway.stats.egonet;

import org.jspecify.annotations.NullMarked;
