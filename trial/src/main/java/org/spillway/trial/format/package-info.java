/** How every number is rounded for a reader, in a report or an alert. Depends on nothing else here. */
@NullMarked
package org.spillway.trial.format;

import org.jspecify.annotations.NullMarked;
