/** Starts the parts of the service in order, and stops them in reverse. Depends on all the other parts. */
@NullMarked
package org.spillway.server.startup;

import org.jspecify.annotations.NullMarked;
