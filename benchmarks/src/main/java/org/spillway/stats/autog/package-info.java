/** Times auto-g's kernels, which are not public, from inside their package. */
@NullMarked
package org.spillway.stats.autog;

import org.jspecify.annotations.NullMarked;
