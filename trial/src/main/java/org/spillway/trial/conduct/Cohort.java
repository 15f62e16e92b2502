package org.spillway.trial.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ScheduledVisit;
import org.spillway.trial.rows.FollowUpRow;
import org.spillway.trial.rows.Rows;

/** Everyone in a trial at one data cut, each with the index whose arm, site and first day they share. */
public final class Cohort {
    private static final int MOST_SITES = 200;

    final Protocol protocol;
    final List<Person> people = new ArrayList<>();

    /** The last day of follow-up. */
    final int day;

    private final Set<String> sites;

    /** A person, with their index's allocation if there is one. A shared member goes with the index who named them first. */
    record Person(FollowUpRow row, FollowUpRow.@Nullable Allocation allocation) {
        @Nullable
        Arm arm() {
            return allocation == null ? null : allocation.arm();
        }

        Role role() {
            return row.isIndex() ? Role.INDEX : Role.MEMBER;
        }

        String egonetwork() {
            return Objects.requireNonNullElse(row.namedBy(), row.id());
        }

        /** For one who is randomized. */
        int start() {
            return requireNonNull(allocation).day();
        }
    }

    /** What has become of one person's visit. */
    enum VisitState {
        ON_TIME,
        OFF_TIME,
        ENDED,
        MISSED,
        AWAITED;

        boolean isDone() {
            return this == ON_TIME || this == OFF_TIME;
        }
    }

    private Cohort(Protocol protocol, List<FollowUpRow> rows, int day) {
        this.protocol = protocol;
        this.day = day;
        Map<String, FollowUpRow.Allocation> allocations = new HashMap<>();
        SortedSet<String> named = new TreeSet<>();
        for (FollowUpRow row : rows) {
            FollowUpRow.Allocation own = row.allocation();
            if (own != null) {
                allocations.put(row.id(), own);
                named.add(Objects.toString(own.site(), ""));
            }
        }
        rows.forEach(row -> people.add(new Person(row, allocations.get(row.isIndex() ? row.id() : row.namedBy()))));
        sites = named.stream().limit(MOST_SITES).collect(Collectors.toSet());
    }

    /** Followed to a day, or else to the latest date in the data. Null if nobody has a row. */
    public static @Nullable Cohort of(Protocol protocol, Rows rows, @Nullable LocalDate until) {
        int occurred = FollowUpRow.NO_DAY;
        int recorded = FollowUpRow.NO_DAY;
        for (FollowUpRow row : rows.people()) {
            occurred = Math.max(occurred, row.lastOccurred());
            recorded = Math.max(recorded, row.lastRecorded());
        }
        if (recorded == FollowUpRow.NO_DAY) {
            return null;
        }
        return new Cohort(
                protocol,
                rows.people(),
                until != null ? (int) until.toEpochDay() : occurred == FollowUpRow.NO_DAY ? recorded : occurred);
    }

    Stream<Person> randomized() {
        return people.stream().filter(person -> person.allocation != null);
    }

    List<ScheduledVisit> schedule() {
        return protocol.design().visits();
    }

    /** The row of the retention table that a randomized person counts in. */
    String site(Person person) {
        String site = requireNonNull(person.allocation).site();
        if (site == null) {
            return protocol.design().site() == null ? Analysis.EVERYONE : "(no site)";
        }
        return sites.contains(site) ? site : "(other sites)";
    }

    boolean isDue(Person person, int visit) {
        return person.start() + schedule().get(visit).closes() <= day;
    }

    VisitState state(Person person, int visit) {
        ScheduledVisit plan = schedule().get(visit);
        int seen = person.row.visits()[visit];
        if (seen != FollowUpRow.NO_DAY) {
            int after = seen - person.start();
            return after >= plan.opens() && after <= plan.closes() ? VisitState.ON_TIME : VisitState.OFF_TIME;
        }
        FollowUpRow.Departure left = person.row.departure();
        if (left != null && left.day() <= person.start() + plan.closes()) {
            return VisitState.ENDED;
        }
        return isDue(person, visit) ? VisitState.MISSED : VisitState.AWAITED;
    }

    static String date(int day) {
        return LocalDate.ofEpochDay(day).toString();
    }
}
