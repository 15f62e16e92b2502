package org.spillway.benchmarks.faults;

/** Something that must hold did not, and the campaign cannot go on. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String message) {
        super(message);
    }
}
