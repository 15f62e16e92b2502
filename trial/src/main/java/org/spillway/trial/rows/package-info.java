/** People's own values, for the analyses that totals cannot serve. It knows protocols, and nothing of the fold. */
@NullMarked
package org.spillway.trial.rows;

import org.jspecify.annotations.NullMarked;
