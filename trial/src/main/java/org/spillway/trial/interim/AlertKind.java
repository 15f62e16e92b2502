package org.spillway.trial.interim;

import java.util.Locale;
import org.spillway.trial.report.View;

/** What an alert can be about, and who may hear of it. */
public enum AlertKind {
    LOOK_DUE(View.OPEN),
    LOOK_TAKEN(View.OPEN),
    BOUNDARY_CROSSED(View.CLOSED),
    FUTILITY(View.CLOSED),
    LOOK_DATA_CORRECTED(View.CLOSED),
    ANYTIME_EFFECT(View.CLOSED),
    SUBGROUP_DROPPED(View.CLOSED),
    BEST_ISOLATED(View.CLOSED),
    ALLOCATION_RATIO(View.OPEN),
    UNDERPOWERED(View.OPEN),
    OVERLAP_RATE(View.OPEN),
    ACCRUAL_STALLED(View.OPEN),
    DEAD_LETTERS(View.OPEN),
    MODEL_FAILED(View.OPEN),
    SERIOUS_EVENT(View.OPEN),
    SAFETY_EXCESS(View.CLOSED),
    EVENTS_AFTER_LOCK(View.OPEN);

    private final View view;

    AlertKind(View view) {
        this.view = view;
    }

    public View view() {
        return view;
    }

    /** Whether no later data can resolve it. */
    static boolean standsForGood(Alert alert) {
        return alert.kind().equals(LOOK_DATA_CORRECTED.word());
    }

    /** Whether its message gives a number of the plan. */
    boolean quotesTheProtocol() {
        return this == LOOK_DUE
                || this == ALLOCATION_RATIO
                || this == UNDERPOWERED
                || this == OVERLAP_RATE
                || this == ACCRUAL_STALLED;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
