package org.spillway.trial.roster;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;

/** A column of a roster. The open view has only {@link #ALL}. */
public enum RosterColumn {
    CONTROL,
    TREATMENT,
    /** Indexes who are not assigned, and members who belong to no one assigned index. */
    NO_ARM,
    ALL;

    public static RosterColumn of(@Nullable Arm arm) {
        return arm == null ? NO_ARM : arm == Arm.TREATMENT ? TREATMENT : CONTROL;
    }
}
