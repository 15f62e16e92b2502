package org.spillway.reporting.compose;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Report;
import org.spillway.trial.status.ProtocolAmendment;
import org.spillway.trial.status.TrialStatus;

/** How the trial has been steered: its amendments, its locks, and the subgroups that were closed. */
final class OversightSection {
    private static final int MOST_CHANGES = 12;

    private OversightSection() {}

    static SectionBuilder of(DocumentData data) {
        SectionBuilder section = new SectionBuilder("amendments", "Amendments and decisions", Section.Part.BODY);
        Oversight known = data.oversight();
        if (!known.amendments().isEmpty()) {
            section.add(amendments(known.amendments()))
                    .note(
                            "A closed result counts as read if the audit trail shows that anyone had asked the API for one. Reading Kafka itself leaves no entry.");
        } else if (data.full() != null && !data.fromFiles()) {
            section.say("The protocol has not been amended.");
        }
        List<TrialStatus.Step> steps =
                (data.closed() ? known.status() : known.status().withoutSubgroups()).steps();
        return steps.isEmpty() ? section : section.add(decisions(steps));
    }

    static TableBuilder amendments(List<ProtocolAmendment> amendments) {
        TableBuilder table = new TableBuilder("amendments", "Amendments of the protocol")
                .numbers("Version", "Date")
                .words("By", "Closed results read before", "Changes");
        for (ProtocolAmendment one : amendments) {
            int more = one.changes().size() - MOST_CHANGES;
            table.row(
                    Cell.count((long) one.version()),
                    date(one.time()),
                    new Cell(Objects.toString(one.by(), "unknown (through Kafka)"), one.by()),
                    new Cell(one.closedRead() ? "yes" : "no", one.closedRead()),
                    new Cell(
                            one.changes().stream().limit(MOST_CHANGES).collect(Collectors.joining("; "))
                                    + (more > 0 ? "; and " + more + " more" : ""),
                            String.join("; ", one.changes())));
        }
        return table;
    }

    static TableBuilder decisions(List<TrialStatus.Step> steps) {
        TableBuilder table = new TableBuilder("decisions", "Locks and other decisions")
                .words("Decision")
                .numbers("Date", "Data cut")
                .words("By", "Reason");
        for (TrialStatus.Step step : steps) {
            String what = switch (step.what()) {
                case LOCK -> "Locked";
                case UNLOCK -> "Unlocked";
                case CLOSE_SUBGROUP -> "Closed " + step.subgroup();
                case REOPEN_SUBGROUP -> "Reopened " + step.subgroup();
            };
            table.row(what, date(step.time()), Cell.optional(step.offset()), step.by(), step.reason());
        }
        return table;
    }

    static Cell date(String time) {
        return new Cell(ResultSentences.date(time), time);
    }

    /** For the first page. */
    static void summarize(DocumentData data, SectionBuilder top) {
        Report.Cutoff cutoff = data.report().cutoff();
        if (cutoff != null) {
            top.say(
                    cutoff.undatedLeftOut() > 0 ? Paragraph.Style.CAUTION : Paragraph.Style.NOTE,
                    ResultSentences.cutoff(cutoff));
        }
        TrialStatus status = data.oversight().status();
        if (data.closed()) {
            status.closures()
                    .forEach(step -> top.caution("The subgroup " + Spelling.quote(String.valueOf(step.subgroup()))
                            + " has been closed to enrolment since " + ResultSentences.date(step.time()) + ". "
                            + OversightDocuments.closing(data.protocol())));
        }
        Oversight.Occasion meeting = data.oversight().meeting();
        status.lock().ifPresent(lock -> {
            top.strong("The trial was locked on " + ResultSentences.date(lock.time()) + " by " + lock.by()
                    + ", and these results are final.");
            if (status.locks() > 1) {
                top.caution("It had been locked and unlocked before. The decisions below give the reasons.");
            }
            if (!data.analyses().isEmpty()
                    && data.followsLooks()
                    && !data.schedule().isOver()
                    && data.crossing().isEmpty()) {
                top.caution(
                        "Its last look has not been taken, so the conclusion is still that of an interim analysis.");
            }
        });
        if (status.unappliedEvents() > 0) {
            top.caution("Since the lock, " + NumberFormats.count(status.unappliedEvents(), "event")
                    + " came. They are kept, and are not in this report.");
        }
        if (meeting != null && data.closed()) {
            top.note("The SHA-256 of its data is " + meeting.dataHash() + ".");
        }
    }
}
