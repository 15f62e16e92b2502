package org.spillway.trial.rows;

import org.spillway.trial.totals.MemberSums;

/**
 * An eligible person in one analysis. It never changes.
 *
 * @param covariates their own, with NaN for any that is lacking, and 0 for those that the index supplies
 * @param values at each of the analysis's visits, with NaN where there is none that it can use
 * @param times the exposure or time at risk of each value, or empty if the analysis reads none
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record Subject(double[] covariates, double[] values, double[] times) {
    public boolean has(int visit) {
        return !Double.isNaN(values[visit]);
    }

    public boolean hasOutcome() {
        for (int visit = 0; visit < values.length; visit++) {
            if (has(visit)) {
                return true;
            }
        }
        return false;
    }

    public boolean isUsable() {
        return hasOutcome() && !MemberSums.lacksAny(covariates);
    }

    public double time(int visit) {
        return times.length == 0 ? 1 : times[visit];
    }
}
