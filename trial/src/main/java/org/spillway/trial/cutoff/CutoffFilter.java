package org.spillway.trial.cutoff;

import java.time.LocalDate;
import java.time.ZoneId;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.report.Report;

/**
 * Keeps the statements of the facts that had happened by the end of a day. It must be shown every statement of a fact
 * before it is asked about any, since a correction can move the fact across the cutoff.
 */
public final class CutoffFilter {
    private final LocalDate day;
    private final long end;
    private StandingStatements standing;
    private long leftOut;
    private long undated;
    private long undatedLeftOut;

    public CutoffFilter(LocalDate day, ZoneId zone, StandingStatements shown) {
        this.day = day;
        standing = shown;
        end = Times.micros(day.plusDays(1).atStartOfDay(zone).toInstant());
    }

    public void note(Event event) {
        standing.add(event);
    }

    public boolean keeps(Event event) {
        StandingStatements.Latest fact = standing.facts.get(event.key());
        return fact != null && fact.date() < end;
    }

    /** Counts the facts shown so far, and forgets them. */
    public Report.Cutoff finish() {
        for (StandingStatements.Latest fact : standing.facts.values()) {
            if (fact.stands()) {
                boolean late = fact.date() >= end;
                leftOut += late ? 1 : 0;
                undated += fact.isDated() ? 0 : 1;
                undatedLeftOut += late && !fact.isDated() ? 1 : 0;
            }
        }
        standing = new StandingStatements();
        return new Report.Cutoff(day.toString(), leftOut, undated, undatedLeftOut);
    }
}
