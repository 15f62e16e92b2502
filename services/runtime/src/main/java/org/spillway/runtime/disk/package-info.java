/** The data folder, and maps on disk for what would otherwise grow on the heap. Depends on no other package here. */
@NullMarked
package org.spillway.runtime.disk;

import org.jspecify.annotations.NullMarked;
