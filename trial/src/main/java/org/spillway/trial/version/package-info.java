/** Which release, fold and methods this code is. Depends on nothing else here. */
@NullMarked
package org.spillway.trial.version;

import org.jspecify.annotations.NullMarked;
