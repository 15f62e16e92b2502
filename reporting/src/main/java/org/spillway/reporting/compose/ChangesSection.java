package org.spillway.reporting.compose;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.status.Meeting;

/** For a meeting: what has changed since the one before. */
final class ChangesSection {
    private ChangesSection() {}

    static SectionBuilder of(DocumentData data) {
        SectionBuilder section = new SectionBuilder("changes", "Since the last meeting", Section.Part.BODY);
        Oversight.Occasion occasion = data.oversight().meeting();
        Oversight.Previous previous = occasion == null ? null : occasion.previous();
        if (previous == null) {
            return section;
        }
        Meeting meeting = previous.meeting();
        StandingStatements.Changes changes = previous.changes();
        long amendments = data.oversight().amendments().stream()
                .filter(one -> one.offset() > meeting.offset())
                .count();
        section.say("The meeting " + Spelling.quote(meeting.name()) + " of " + ResultSentences.date(meeting.time())
                        + (meeting.cutoff() == null
                                ? " had the data up to then. "
                                : " had the data up to " + meeting.cutoff() + ". ")
                        + meeting.decision()
                                .map(one -> "The board's decision was to " + one.decision()
                                        + (one.note() == null ? "." : ": " + one.note()))
                                .orElse("No decision was recorded."))
                .say("Since then: " + NumberFormats.count(changes.added(), "new fact") + " and "
                        + NumberFormats.count(amendments, "amendment") + ". Of the facts that it saw, "
                        + NumberFormats.count(changes.corrected()) + " now say something else, and "
                        + NumberFormats.count(changes.retracted()) + " have been retracted or fall after this cutoff.");
        return section.add(table(data, previous.report()));
    }

    private static TableBuilder table(DocumentData data, Report then) {
        TableBuilder table = new TableBuilder("changes", "").words("Measure").numbers("Then", "Now");
        BiConsumer<String, Function<Report, Cell>> row =
                (name, value) -> table.row(name, value.apply(then), value.apply(data.report()));
        row.accept("Indexes assigned", report -> Cell.count(report.counts().assignedIndexes()));
        row.accept("Members named", report -> Cell.count(report.counts().members()));
        row.accept("Outcomes", report -> Cell.count(report.counts().outcomes()));
        if (!data.report().retention().isEmpty()) {
            row.accept(
                    "Share of due visits done",
                    report -> RetentionSection.share(RetentionSection.all(report.retention())));
        }
        if (data.report().conduct() != null) {
            row.accept(
                    "Serious adverse events",
                    report -> Cell.count(Optional.ofNullable(report.conduct())
                            .map(conduct -> conduct.allEvents().serious())
                            .orElse(0L)));
            row.accept(
                    "Deaths",
                    report -> Cell.count(Optional.ofNullable(report.conduct())
                            .map(conduct -> SafetySections.deaths(conduct.followed()))
                            .orElse(0L)));
        }
        for (AnalysisData analysis : data.analyses()) {
            row.accept(
                    analysis.plan().heading() + ", overall " + analysis.effect(),
                    report -> Cell.number(estimate(report, analysis.result()), analysis.digits()));
        }
        return table;
    }

    /** Null if the report has none of the same thing, as after an amendment. */
    private static @Nullable Double estimate(Report report, AnalysisResult like) {
        return ((ClosedReport) report)
                .analyses().stream()
                        .filter(one -> one.name().equals(like.name())
                                && one.measure().equals(like.measure())
                                && one.settings()
                                        .outcome()
                                        .equals(like.settings().outcome())
                                && Objects.equals(
                                        one.settings().visit(), like.settings().visit()))
                        .flatMap(one -> Stream.ofNullable(one.overall()))
                        .map(AnalysisResult.Overall::estimate)
                        .findFirst()
                        .orElse(null);
    }
}
