/** What people have decided of a trial: its locks, and the subgroups that are closed. It knows protocols, and nothing of the fold. */
@NullMarked
package org.spillway.trial.status;

import org.jspecify.annotations.NullMarked;
