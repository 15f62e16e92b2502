package org.spillway.benchmarks.faults;

/** Something that must hold did not, and the campaign cannot go on. */
final class ViolationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ViolationException(String message) {
        super(message);
    }
}
