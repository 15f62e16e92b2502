package org.spillway.simulation.study;

import java.util.List;

/** One scenario, simulated again and again. To add one, implement this and list it in {@link Studies}. */
public interface ValidationStudy {
    /** Unique, in lower case with hyphens. It also picks the study's random numbers. */
    String name();

    /** What is simulated, in a sentence. */
    String design();

    /** What each trial is measured by, and the criterion for each. */
    List<Quantity> measures();

    /** Runs one trial and gives a value for each measure. It depends on the seed alone, and may run on any thread. */
    double[] trial(long seed);
}
