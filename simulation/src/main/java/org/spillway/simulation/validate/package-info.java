/**
 * The qualification of an installation: the bundled reference cases and the simulation studies, and the report on them.
 * Depends on {@code study} and the reporting module.
 */
@NullMarked
package org.spillway.simulation.validate;

import org.jspecify.annotations.NullMarked;
