/** Measurements of speed, each a program that {@code benchmarks/run} starts by name. Nothing depends on them. */
@NullMarked
package org.spillway.benchmarks;

import org.jspecify.annotations.NullMarked;
