package org.spillway.trial.refit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/** Projects the date of full accrual from the dates on the enrolments. Today's date plays no part. */
final class AccrualForecast {
    private static final int POINTS = 100;
    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

    private AccrualForecast() {}

    static OpenReport.Enrolment of(Map<TotalsKey, Moments> totals, long planned) {
        NavigableMap<Long, Long> byDay = new TreeMap<>();
        totals.forEach((bucket, moments) -> {
            if (bucket.scope() == TotalsKey.Scope.ENROLLED) {
                byDay.put((long) bucket.size(), moments.egonetworks());
            }
        });
        List<OpenReport.Enrolled> curve = new ArrayList<>();
        long indexes = 0;
        long days = 0;
        String reached = null;
        for (Map.Entry<Long, Long> day : byDay.entrySet()) {
            indexes += day.getValue();
            if (reached == null && indexes >= planned) {
                reached = date(day.getKey());
            }
            // Evenly spaced among the days, with the first and the last.
            if (days++ * (POINTS - 1) >= (long) curve.size() * (byDay.size() - 1)) {
                curve.add(new OpenReport.Enrolled(date(day.getKey()), indexes));
            }
        }
        if (byDay.size() < 2) {
            return new OpenReport.Enrolment(
                    reached == null ? "waiting for enrolments on a second day" : Report.OK,
                    indexes,
                    planned,
                    null,
                    reached,
                    curve);
        }
        double perDay = (double) indexes / (double) (byDay.lastKey() - byDay.firstKey() + 1);
        long full = byDay.lastKey() + (long) Math.ceil((double) (planned - indexes) / perDay);
        return new OpenReport.Enrolment(
                Report.OK, indexes, planned, perDay, reached == null ? date(Math.min(full, LAST_DAY)) : reached, curve);
    }

    private static String date(long day) {
        return LocalDate.ofEpochDay(day).toString();
    }
}
