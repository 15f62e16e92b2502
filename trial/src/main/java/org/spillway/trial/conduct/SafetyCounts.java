package org.spillway.trial.conduct;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.sequential.AllocationEvidence;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.Safety;
import org.spillway.trial.report.View;
import org.spillway.trial.rows.FollowUpRow;

/** Counts adverse events, deaths and time in follow-up. */
public final class SafetyCounts {
    /** By Ville's inequality, equal risks ever give this evidence in one trial of twenty. */
    public static final double EVIDENCE = 20;

    public static final String DEATH = "death";

    /** Tunes the evidence to ratios of risks near 2, which is where a board would want to hear of them. */
    private static final double PRIOR_EGONETWORKS = 12;

    private static final int MOST_TERMS = 200;
    private static final double DAYS_A_YEAR = 365.25;

    private final Cohort cohort;
    private final List<Case> cases = new ArrayList<>();
    private final List<Cohort.Person> dead = new ArrayList<>();

    private record Case(Cohort.Person person, FollowUpRow.Harm harm) {}

    public SafetyCounts(Cohort cohort) {
        this.cohort = cohort;
        for (Cohort.Person person : cohort.people) {
            person.row().harms().forEach(harm -> cases.add(new Case(person, harm)));
            if (has(person, Disposition.Status.DIED)) {
                dead.add(person);
            }
        }
    }

    private static boolean has(Cohort.Person person, Disposition.Status status) {
        FollowUpRow.Departure left = person.row().departure();
        return left != null && left.status() == status;
    }

    /** In the order of the terms, each under its commonest spelling. Past the limit, the rarest share a row. */
    public List<Safety> byTerm(View view) {
        List<List<Case>> alike = cases.stream()
                .collect(Collectors.groupingBy(one -> Spelling.key(one.harm.term()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(own -> -own.size()))
                .toList();
        Map<String, List<Case>> terms = new TreeMap<>();
        for (int i = 0; i < alike.size(); i++) {
            terms.computeIfAbsent(
                            i < MOST_TERMS ? commonestSpelling(alike.get(i)) : "(other terms)",
                            none -> new ArrayList<>())
                    .addAll(alike.get(i));
        }
        List<Safety> rows = new ArrayList<>();
        terms.forEach(
                (term, own) -> rows.add(row(term, own, own.stream().map(Case::person), EVIDENCE * terms.size(), view)));
        return rows;
    }

    private static String commonestSpelling(List<Case> alike) {
        Map<String, Long> uses = alike.stream()
                .collect(Collectors.groupingBy(one -> one.harm.term(), TreeMap::new, Collectors.counting()));
        return Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    public Conduct conduct(View view) {
        boolean closed = view == View.CLOSED;
        List<Conduct.SeriousEvent> serious = seriousEvents(view);
        Stream<Cohort.Person> gravelyHarmed = Stream.concat(
                dead.stream(), cases.stream().filter(one -> one.harm.isGrave()).map(Case::person));
        return new Conduct(
                Cohort.date(cohort.day),
                cohort.randomized().mapToLong(person -> person.row().undated()).sum(),
                followed(person -> true),
                closed ? followed(person -> person.arm() == Arm.TREATMENT) : null,
                closed ? followed(person -> person.arm() == Arm.CONTROL) : null,
                row("all", cases, gravelyHarmed, EVIDENCE, view),
                List.copyOf(serious.subList(Math.max(0, serious.size() - Conduct.MOST_LISTED), serious.size())),
                serious.size());
    }

    /** Egonetworks were randomized, and not events, so the evidence counts each egonetwork of the harmed once. */
    private Safety row(String name, List<Case> own, Stream<Cohort.Person> harmed, double enough, View view) {
        Safety.Harms all = harms(own, person -> true);
        if (view == View.OPEN) {
            return new Safety(
                    name,
                    all.events(),
                    all.people(),
                    all.serious(),
                    all.indexes(),
                    all.members(),
                    null,
                    null,
                    null,
                    null,
                    null);
        }
        Map<String, Boolean> egonetworks = new HashMap<>();
        harmed.filter(person -> person.arm() != null)
                .forEach(person -> egonetworks.put(person.egonetwork(), person.arm() == Arm.TREATMENT));
        long treated =
                egonetworks.values().stream().filter(Boolean::booleanValue).count();
        double allocation = cohort.protocol.design().allocation();
        double evidence = Math.min(
                Double.MAX_VALUE,
                StrictMath.exp(AllocationEvidence.logE(treated, egonetworks.size(), allocation, PRIOR_EGONETWORKS)));
        return new Safety(
                name,
                all.events(),
                all.people(),
                all.serious(),
                all.indexes(),
                all.members(),
                harms(own, person -> person.arm() == Arm.TREATMENT),
                harms(own, person -> person.arm() == Arm.CONTROL),
                harms(own, person -> person.arm() == null),
                evidence,
                evidence < enough
                        ? null
                        : Spelling.of(
                                (double) treated > allocation * egonetworks.size() ? Arm.TREATMENT : Arm.CONTROL));
    }

    private static Safety.Harms harms(List<Case> cases, Predicate<Cohort.Person> whose) {
        Safety.HarmCount indexes = count(cases, whose.and(person -> person.role() == Role.INDEX));
        Safety.HarmCount members = count(cases, whose.and(person -> person.role() == Role.MEMBER));
        return new Safety.Harms(
                indexes.events() + members.events(),
                indexes.people() + members.people(),
                indexes.serious() + members.serious(),
                indexes,
                members);
    }

    private static Safety.HarmCount count(List<Case> cases, Predicate<Cohort.Person> whose) {
        List<Case> own = cases.stream().filter(one -> whose.test(one.person)).toList();
        return new Safety.HarmCount(
                own.size(),
                own.stream().map(one -> one.person.row().id()).distinct().count(),
                own.stream().filter(one -> one.harm.serious()).count());
    }

    private Conduct.Followed followed(Predicate<Cohort.Person> whose) {
        long[] people = new long[Role.values().length];
        long[][] left = new long[Disposition.Status.values().length][people.length];
        long days = 0;
        for (Cohort.Person person : cohort.people) {
            if (person.arm() != null && whose.test(person)) {
                FollowUpRow.Departure departure = person.row().departure();
                people[person.role().ordinal()]++;
                days += Math.max(
                        0, (departure == null ? cohort.day : Math.min(cohort.day, departure.day())) - person.start());
                if (departure != null) {
                    left[departure.status().ordinal()][person.role().ordinal()]++;
                }
            }
        }
        int index = Role.INDEX.ordinal();
        int member = Role.MEMBER.ordinal();
        return new Conduct.Followed(
                people[index],
                people[member],
                (double) days / DAYS_A_YEAR,
                Stream.of(Disposition.Status.values())
                        .map(status -> new Conduct.Departures(
                                Spelling.of(status), left[status.ordinal()][index], left[status.ordinal()][member]))
                        .toList());
    }

    /** All deaths and serious events, by date. The undated come last. */
    public List<Conduct.SeriousEvent> seriousEvents(View view) {
        Stream<Conduct.SeriousEvent> deaths = dead.stream().map(person -> {
            FollowUpRow.Departure died = requireNonNull(person.row().departure());
            return listed(
                    person,
                    null,
                    new FollowUpRow.Harm("", DEATH, null, true, null, died.dated() ? died.day() : FollowUpRow.NO_DAY),
                    view);
        });
        return Stream.concat(
                        cases.stream()
                                .filter(one -> one.harm.isGrave())
                                .map(one -> listed(one.person, one.harm.id(), one.harm, view)),
                        deaths)
                .sorted(Comparator.comparing((Conduct.SeriousEvent event) -> Objects.toString(event.date(), "~"))
                        .thenComparing(Conduct.SeriousEvent::participantId)
                        .thenComparing(event -> Objects.toString(event.id(), "")))
                .toList();
    }

    private static Conduct.SeriousEvent listed(
            Cohort.Person person, @Nullable String id, FollowUpRow.Harm harm, View view) {
        FollowUpRow.Allocation allocation = person.allocation();
        boolean dated = harm.day() != FollowUpRow.NO_DAY;
        return new Conduct.SeriousEvent(
                person.row().id(),
                Spelling.of(person.role()),
                allocation == null ? null : allocation.site(),
                id,
                harm.term(),
                harm.grade(),
                harm.related(),
                dated ? Cohort.date(harm.day()) : null,
                dated && allocation != null ? Integer.valueOf(harm.day() - allocation.day()) : null,
                allocation == null || view == View.OPEN ? null : Spelling.of(allocation.arm()));
    }
}
