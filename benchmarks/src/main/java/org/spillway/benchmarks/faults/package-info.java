/**
 * The fault suite: real processes on loopback, a steady load, seeded faults, and an audit of what is left. It may depend
 * on every module, and nothing depends on it.
 */
@NullMarked
package org.spillway.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
