package org.spillway.trial.fold;

import java.time.ZoneId;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Endpoint;

/**
 * A person's tests as one time to an event: the earliest positive, or else the latest negative.
 *
 * @param time NaN if it cannot be told
 * @param undated whether some test that matters has no time
 */
record TimeAtRisk(boolean event, double time, boolean undated) {
    static TimeAtRisk of(Participant person, Analysis analysis, ZoneId zone) {
        NominationFact named = person.firstNomination();
        long start = named == null ? person.assignedAt() : named.assignedAt;
        double positive = Double.POSITIVE_INFINITY;
        boolean undated = false;
        for (OutcomeFact test : person.usableOutcomes()) {
            if (test.isFor(analysis) && test.suits(analysis)) {
                double time = time(test, start, zone);
                if (test.value() == 1) {
                    // NaN stays, since an undated positive test may be the earliest.
                    positive = Math.min(positive, time);
                }
                undated |= Double.isNaN(time) && (test.value() == 1 || !test.isBaselineOf(analysis));
            }
        }
        double negative = Double.NEGATIVE_INFINITY;
        for (OutcomeFact test : person.usableOutcomes()) {
            double time = test.isFor(analysis) && test.value() == 0 ? time(test, start, zone) : Double.NaN;
            negative = time < positive ? Math.max(negative, time) : negative;
        }
        if (positive == Double.POSITIVE_INFINITY) {
            return new TimeAtRisk(false, Double.isFinite(negative) ? negative : Double.NaN, undated);
        }
        boolean midpoint = analysis.endpoint().eventTime() == Endpoint.EventTime.MIDPOINT;
        return new TimeAtRisk(true, midpoint ? (Math.max(0, negative) + positive) / 2 : positive, undated);
    }

    /** Its own, or else the days of the calendar since the start. */
    private static double time(OutcomeFact test, long start, ZoneId zone) {
        if (!Double.isNaN(test.duration()) || test.occurredAt() == Fact.NEVER || start == Fact.NEVER) {
            return test.duration();
        }
        return Times.day(test.occurredAt(), zone) - Times.day(start, zone);
    }
}
