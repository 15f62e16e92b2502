package org.spillway.simulation.scenario;

import org.spillway.trial.input.InputException;

/** Refuses a setting of a scenario by name. */
final class SettingCheck {
    /** Small enough that no sum of a mean, an effect and noise passes the limit on values. */
    private static final double LARGEST = 1e12;

    private SettingCheck() {}

    static void require(boolean holds, String name, Object value, String expected) {
        if (!holds) {
            throw new InputException(name + " has the value " + value + "; expected " + expected);
        }
    }

    static void moderate(String name, double value) {
        require(Math.abs(value) <= LARGEST, name, value, "a number between -1e12 and 1e12");
    }
}
