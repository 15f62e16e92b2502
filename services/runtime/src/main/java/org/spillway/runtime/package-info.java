/** What every part that starts shares: its failure to, and the ports that it listens on. Depends on nothing else here. */
@NullMarked
package org.spillway.runtime;

import org.jspecify.annotations.NullMarked;
