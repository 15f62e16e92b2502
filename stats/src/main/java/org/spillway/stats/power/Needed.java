package org.spillway.stats.power;

/** The answer to how many egonetworks a power needs. */
public sealed interface Needed {
    /** The smallest number that reaches the power. */
    record Egonetworks(int count) implements Needed {}

    /** No trial of up to {@link DesignPower#MOST_EGONETWORKS} reaches it. The ceiling is the most that any gives. */
    record Unreachable(double ceiling) implements Needed {}
}
