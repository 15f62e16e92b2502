package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Retention;

/** Who came to each visit, by site, and who has left. */
final class RetentionSection {
    private RetentionSection() {}

    static SectionBuilder of(DocumentData data) {
        SectionBuilder section = new SectionBuilder("retention", "Retention", Section.Part.BODY);
        Conduct conduct = data.report().conduct();
        if (conduct == null) {
            return section;
        }
        List<Retention> sites = data.report().retention();
        if (!sites.isEmpty()) {
            section.say(sentence(sites, conduct)).add(bySite(sites));
            if (data.closed()) {
                section.add(byArm(data, sites));
            }
            section.note(
                    "The counts are of randomized indexes and their members. A visit is due once its window has closed. It is done if it has any outcome, ended if the person had left by then, and otherwise missed. Wherever this report says that outcomes are expected, it means that they are due.");
        }
        if (conduct.followed().dispositions().stream().anyMatch(left -> left.indexes() + left.members() > 0)) {
            section.add(dispositions(data, conduct));
        }
        return conduct.undated() == 0 || sites.isEmpty()
                ? section
                : section.caution(
                        "Of the assignments, visits and dispositions, " + NumberFormats.count(conduct.undated())
                                + " have no occurred_at, and count by when they were first recorded.");
    }

    private static String sentence(List<Retention> sites, Conduct conduct) {
        Retention.Attendance all = all(sites);
        return all.due() == 0
                ? "By " + conduct.date() + " no visit had fallen due."
                : "By " + conduct.date() + ", " + NumberFormats.count(all.done()) + " of the "
                        + NumberFormats.count(all.due(), "visit") + " due had been made ("
                        + NumberFormats.percent((double) all.done() / (double) all.due()) + ").";
    }

    static Retention.Attendance all(List<Retention> sites) {
        return sites.stream()
                .flatMap(site -> site.visits().stream())
                .map(Retention.Visit::pooled)
                .reduce(Retention.Attendance.NONE, Retention.Attendance::plus);
    }

    private static TableBuilder table(String name, String title) {
        return new TableBuilder(name, title)
                .words("Visit")
                .numbers("Due", "Done", "Share done", "In window", "Ended", "Missed");
    }

    private static TableBuilder bySite(List<Retention> sites) {
        TableBuilder table = table("retention", "Visits, by site");
        for (Retention site : sites) {
            rows(
                    table.group(
                            "Site",
                            sites.size() > 1 || !site.name().equals(Analysis.EVERYONE)
                                    ? Cell.text(site.name())
                                    : new Cell("All sites", site.name())),
                    List.of(site),
                    Retention.Visit::pooled);
        }
        if (sites.size() > 1) {
            rows(table.group("Site", "All sites"), sites, Retention.Visit::pooled);
        }
        return table;
    }

    private static TableBuilder byArm(DocumentData data, List<Retention> sites) {
        TableBuilder table = table("retention-by-arm", "Visits, by arm");
        rows(table.group("Arm", data.arm(Arm.CONTROL)), sites, visit -> requireNonNull(visit.control()));
        rows(table.group("Arm", data.arm(Arm.TREATMENT)), sites, visit -> requireNonNull(visit.treatment()));
        return table;
    }

    /** A row for each visit, summed over some sites. */
    private static void rows(
            TableBuilder table, List<Retention> sites, Function<Retention.Visit, Retention.Attendance> whose) {
        for (int v = 0; v < sites.get(0).visits().size(); v++) {
            Retention.Attendance sum = Retention.Attendance.NONE;
            for (Retention site : sites) {
                sum = sum.plus(whose.apply(site.visits().get(v)));
            }
            table.row(
                    sites.get(0).visits().get(v).name(),
                    Cell.count(sum.due()),
                    Cell.count(sum.done()),
                    share(sum),
                    Cell.count(sum.inWindow()),
                    Cell.count(sum.ended()),
                    Cell.count(sum.missed()));
        }
    }

    static Cell share(Retention.Attendance visits) {
        return Cell.share(FollowUp.of(visits.due(), visits.done()).fraction());
    }

    private static TableBuilder dispositions(DocumentData data, Conduct conduct) {
        Map<String, Conduct.Followed> groups = SafetySections.groups(data, conduct);
        TableBuilder table = new TableBuilder("dispositions", "Those whose follow-up has ended").words("Disposition");
        groups.keySet()
                .forEach(group -> table.numbers(
                        SafetySections.within(group, "indexes"), SafetySections.within(group, "members")));
        for (Disposition.Status status : Disposition.Status.values()) {
            List<Object> cells =
                    new ArrayList<>(List.of(new Cell(ResultSentences.capital(status.meaning()), Spelling.of(status))));
            for (Conduct.Followed followed : groups.values()) {
                Conduct.Departures left = followed.dispositions().get(status.ordinal());
                cells.addAll(List.of(Cell.count(left.indexes()), Cell.count(left.members())));
            }
            table.row(cells.toArray());
        }
        return table;
    }
}
