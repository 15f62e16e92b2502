/** Maps on the local disk, for what would otherwise grow on the heap with a trial. Depends on {@code embedded}. */
@NullMarked
package org.spillway.runtime.disk;

import org.jspecify.annotations.NullMarked;
