package org.spillway.trial.protocol;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;

/** How two arms are compared. A ratio is estimated, bounded and stored as its logarithm. */
public enum Measure {
    DIFFERENCE,
    RISK_RATIO,
    ODDS_RATIO,
    RATE_RATIO,
    HAZARD_RATIO;

    /** Null is what a result says that was stored before there were ratios. */
    public static Measure of(@Nullable String code) {
        return code == null ? DIFFERENCE : Spelling.choice("measure", code, Measure.class);
    }

    public boolean isRatio() {
        return this != DIFFERENCE;
    }

    /** "hazard ratio". */
    public String words() {
        return Spelling.code(this).replace('_', ' ');
    }

    /** An effect as people state it, on the scale of the estimates. */
    public double onScale(double effect) {
        return isRatio() ? StrictMath.log(effect) : effect;
    }
}
