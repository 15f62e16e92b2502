/** Randomization by stratified permuted blocks: who may be randomized, the sequence, and its verification. It does no I/O. */
@NullMarked
package org.spillway.trial.randomize;

import org.jspecify.annotations.NullMarked;
