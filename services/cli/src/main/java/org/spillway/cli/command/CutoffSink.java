package org.spillway.cli.command;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.spillway.ingest.files.EventSink;
import org.spillway.trial.cutoff.CutoffFilter;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.Report;

/** Hands on only the events that a cutoff keeps. It holds each group until it is closed, since a correction can move a date. */
final class CutoffSink implements EventSink {
    private final CutoffFilter filter;
    private final EventSink next;
    private final List<Event> group = new ArrayList<>();

    CutoffSink(LocalDate cutoff, ZoneId zone, EventSink next) {
        filter = new CutoffFilter(cutoff, zone, new StandingStatements());
        this.next = next;
    }

    @Override
    public void accept(Event event) {
        filter.note(event);
        group.add(event);
    }

    @Override
    public void closeGroup() {
        finish();
        next.closeGroup();
    }

    /** Once every event has been given. */
    Report.Cutoff finish() {
        group.stream().filter(filter::keeps).forEach(next::accept);
        group.clear();
        return filter.finish();
    }
}
