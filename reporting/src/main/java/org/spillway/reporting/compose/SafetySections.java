package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.conduct.SafetyCounts;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Safety;

/** Adverse events by term, and the listing of deaths and serious events. The open view has both arms pooled. */
public final class SafetySections {
    /** The name of the one table that has participants' ids, which are in its first column. */
    public static final String LISTING = "serious-events";

    private static final String POOLED = "";

    private SafetySections() {}

    static List<SectionBuilder> of(DocumentData data) {
        Conduct conduct = data.report().conduct();
        if (conduct == null) {
            return List.of();
        }
        SectionBuilder section = new SectionBuilder("safety", "Safety", Section.Part.BODY).say(sentence(data, conduct));
        SectionBuilder detail = new SectionBuilder("safety-detail", "Safety in detail", Section.Part.APPENDIX);
        if (conduct.allEvents().events() > 0) {
            section.add(byTerm(data, conduct));
            detail.add(byRole(data, conduct));
            if (data.closed()) {
                cautions(data, conduct, section);
                long noArm = requireNonNull(conduct.allEvents().noArm()).events();
                section.caution(
                        noArm == 0
                                ? ""
                                : "The table leaves out " + NumberFormats.count(noArm, "event")
                                        + " of people who belong to no assigned index. The appendix has them.");
                section.note(
                        "An arm is said to have an excess once the evidence passes "
                                + NumberFormats.exact(SafetyCounts.EVIDENCE)
                                + ", or for one term that times the number of terms. With equal risks, each of the two rules is ever met in at most 5% of trials, however often it is watched. The evidence counts egonetworks, and in the last row those with a serious event or a death. That no excess is shown does not show that the arms are equally safe.");
            }
        }
        section.add(exposure(data, conduct));
        if (conduct.seriousTotal() > 0) {
            detail.add(listing(data, conduct));
            detail.caution(
                    conduct.seriousTotal() == conduct.seriousEvents().size()
                            ? ""
                            : "These are the latest " + conduct.seriousEvents().size() + " of "
                                    + NumberFormats.count(conduct.seriousTotal()) + ". The export has them all.");
        }
        return List.of(section, detail);
    }

    /** For the first page. */
    static void summarize(DocumentData data, SectionBuilder top) {
        Conduct conduct = data.report().conduct();
        if (conduct != null && (conduct.allEvents().events() > 0 || conduct.seriousTotal() > 0)) {
            top.say(sentence(data, conduct));
            cautions(data, conduct, top);
        }
    }

    static long deaths(Conduct.Followed followed) {
        Conduct.Departures died = followed.dispositions().get(Disposition.Status.DIED.ordinal());
        return died.indexes() + died.members();
    }

    private static String sentence(DocumentData data, Conduct conduct) {
        Safety all = conduct.allEvents();
        if (all.events() == 0 && conduct.seriousTotal() == 0) {
            return "No adverse event and no death has been reported.";
        }
        String pooled = "Reported so far: " + NumberFormats.count(all.events(), "adverse event") + ", "
                + NumberFormats.count(all.serious()) + " of them serious, and "
                + NumberFormats.count(deaths(conduct.followed()), "death") + ".";
        return !data.closed()
                ? pooled
                : pooled + " Serious events number "
                        + NumberFormats.count(requireNonNull(all.treatment()).serious()) + " under "
                        + data.arm(Arm.TREATMENT) + " and "
                        + NumberFormats.count(requireNonNull(all.control()).serious()) + " under "
                        + data.arm(Arm.CONTROL) + ", and deaths "
                        + NumberFormats.count(deaths(requireNonNull(conduct.treatment()))) + " and "
                        + NumberFormats.count(deaths(requireNonNull(conduct.control()))) + ".";
    }

    private static void cautions(DocumentData data, Conduct conduct, SectionBuilder section) {
        BiConsumer<Safety, String> caution = (row, what) -> Optional.ofNullable(row.excess())
                .ifPresent(arm -> section.caution("There is an excess of " + what + " under "
                        + data.arm(Spelling.choice("arm", arm, Arm.class)) + "."));
        caution.accept(conduct.allEvents(), "serious events and deaths");
        data.report().safety().forEach(term -> caution.accept(term, term.name()));
    }

    /** Each arm by its label, or else the two pooled, under none. */
    static Map<String, Conduct.Followed> groups(DocumentData data, Conduct conduct) {
        return groups(data, conduct.followed(), conduct.control(), conduct.treatment());
    }

    private static <T> Map<String, T> groups(DocumentData data, T pooled, @Nullable T control, @Nullable T treatment) {
        Map<String, T> groups = new LinkedHashMap<>();
        if (control == null || treatment == null) {
            groups.put(POOLED, pooled);
        } else {
            groups.put(data.arm(Arm.CONTROL), control);
            groups.put(
                    data.arm(Arm.TREATMENT) + (groups.containsKey(data.arm(Arm.TREATMENT)) ? " (treatment)" : ""),
                    treatment);
        }
        return groups;
    }

    /** The heading of a group's column. */
    static String within(String group, String what) {
        return group.equals(POOLED) ? ResultSentences.capital(what) : group + ": " + what;
    }

    private static Map<String, Safety.Harms> groups(DocumentData data, Safety row) {
        return groups(data, row.pooled(), row.control(), row.treatment());
    }

    private static TableBuilder byTerm(DocumentData data, Conduct conduct) {
        TableBuilder table = new TableBuilder("safety", "Adverse events, by term").words("Term");
        groups(data, conduct)
                .keySet()
                .forEach(group ->
                        table.numbers(within(group, "events"), within(group, "people"), within(group, "serious")));
        if (data.closed()) {
            table.numbers("Evidence");
        }
        data.report().safety().forEach(term -> table.row(cells(data, term.name(), term)));
        return table.total(cells(data, "All terms", conduct.allEvents()));
    }

    private static Object[] cells(DocumentData data, String name, Safety row) {
        List<Object> cells = new ArrayList<>(List.of(name));
        groups(data, row)
                .values()
                .forEach(own -> cells.addAll(
                        List.of(Cell.count(own.events()), Cell.count(own.people()), Cell.count(own.serious()))));
        Double evidence = row.evidence();
        if (evidence != null) {
            cells.add(evidence >= 1e5 ? new Cell(">100,000", evidence) : Cell.fixed(evidence, 1));
        }
        return cells.toArray();
    }

    private static TableBuilder exposure(DocumentData data, Conduct conduct) {
        TableBuilder table = new TableBuilder("person-time", "Time in follow-up, to " + conduct.date())
                .words("Arm")
                .numbers(
                        "Indexes",
                        "Members",
                        "Person-years",
                        "Deaths",
                        "Events per 100 years",
                        "Serious per 100 years");
        Map<String, Safety.Harms> harms = groups(data, conduct.allEvents());
        groups(data, conduct).forEach((group, followed) -> {
            Safety.Harms own = requireNonNull(harms.get(group));
            table.row(
                    group.equals(POOLED) ? "Both arms" : group,
                    Cell.count(followed.indexes()),
                    Cell.count(followed.members()),
                    Cell.fixed(followed.personYears(), 1),
                    Cell.count(deaths(followed)),
                    Cell.fixed(Json.finite(100.0 * (double) own.events() / followed.personYears()), 1),
                    Cell.fixed(Json.finite(100.0 * (double) own.serious() / followed.personYears()), 1));
        });
        return table;
    }

    private static TableBuilder byRole(DocumentData data, Conduct conduct) {
        TableBuilder table =
                new TableBuilder("safety-by-role", "Adverse events of indexes and of members").words("Term");
        Stream.of("Indexes", "Members")
                .forEach(
                        role -> table.numbers(within(role, "events"), within(role, "people"), within(role, "serious")));
        for (String group : groups(data, conduct).keySet()) {
            table.group("Arm", group.equals(POOLED) ? "Both arms" : group);
            data.report()
                    .safety()
                    .forEach(term -> roles(
                            table,
                            term.name(),
                            requireNonNull(groups(data, term).get(group))));
        }
        table.group("Arm", "No assigned index");
        data.report()
                .safety()
                .forEach(term -> Optional.ofNullable(term.noArm())
                        .filter(own -> own.events() > 0)
                        .ifPresent(own -> roles(table, term.name(), own)));
        return table;
    }

    private static void roles(TableBuilder table, String term, Safety.Harms harms) {
        List<Object> cells = new ArrayList<>(List.of(term));
        Stream.of(harms.indexes(), harms.members())
                .forEach(own -> cells.addAll(
                        List.of(Cell.count(own.events()), Cell.count(own.people()), Cell.count(own.serious()))));
        table.row(cells.toArray());
    }

    private static TableBuilder listing(DocumentData data, Conduct conduct) {
        TableBuilder table = new TableBuilder(LISTING, "Deaths and serious events")
                .words("Participant", "Role", "Site", "Event")
                .numbers("Grade")
                .words("Related")
                .numbers("Date", "Day");
        Comparator<Conduct.SeriousEvent> byArm = Comparator.comparing(event -> Objects.toString(event.arm(), "~"));
        for (Conduct.SeriousEvent event :
                conduct.seriousEvents().stream().sorted(byArm).toList()) {
            String arm = event.arm();
            Boolean related = event.related();
            if (data.closed()) {
                table.group(
                        "Arm", arm == null ? "No assigned index" : data.arm(Spelling.choice("arm", arm, Arm.class)));
            }
            table.row(
                    event.participantId(),
                    event.role(),
                    Cell.optional(event.site()),
                    event.term(),
                    Cell.optional(event.grade()),
                    related == null ? Cell.optional(null) : new Cell(related ? "yes" : "no", related),
                    Cell.optional(event.date()),
                    Cell.optional(event.day()));
        }
        return table;
    }
}
