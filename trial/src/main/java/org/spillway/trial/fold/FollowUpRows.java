package org.spillway.trial.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ScheduledVisit;
import org.spillway.trial.rows.FollowUpRow;

/** Makes a person's row for retention and safety, from their own facts alone. */
record FollowUpRows(Protocol protocol, Subjects subjects) {
    private static final int NO_DAY = FollowUpRow.NO_DAY;

    FollowUpRow of(Participant person) {
        NominationFact named = person.isIndex() ? null : person.earliestNomination();
        List<Fact> scheduled = new ArrayList<>();
        int[] visits = visits(person, scheduled);
        FollowUpRow.Allocation allocation = allocation(person);
        if (allocation != null) {
            scheduled.add(requireNonNull(person.assignment));
        }
        Disposition.Status status = person.status();
        FollowUpRow.Departure departure = null;
        if (status != null) {
            DispositionFact left = requireNonNull(person.disposition);
            departure = new FollowUpRow.Departure(status, day(left.date()), left.occurredAt() != Fact.NEVER);
            scheduled.add(left);
        }
        long[] last = {Fact.NEVER, Fact.NEVER};
        person.forEachFact(fact -> {
            if (fact.stands()) {
                last[0] = Math.max(last[0], fact.occurredAt());
                last[1] = Math.max(last[1], fact.firstStated());
            }
        });
        return new FollowUpRow(
                person.id,
                person.isIndex(),
                named == null ? null : named.ego,
                person.isIndex()
                        || (person.firstIndex() != null
                                && (person.namingIndexes() == 1
                                        || protocol.design().overlap() == Design.Overlap.FIRST)),
                allocation,
                visits,
                departure,
                person.adverseEvents.length == 0
                        ? List.of()
                        : Arrays.stream(person.adverseEvents)
                                .filter(Fact::stands)
                                .map(adverse -> adverse.row(subjects.zone()))
                                .toList(),
                (int) scheduled.stream()
                        .filter(fact -> fact.occurredAt() == Fact.NEVER)
                        .count(),
                day(last[0]),
                day(last[1]),
                bits(analysis -> subjects.of(person, analysis) != null),
                bits(analysis -> subjects.exclusion(person, analysis) == null));
    }

    /** Adds the outcome that dates each visit to a list. A visit was made even if its outcomes may not be used. */
    private int[] visits(Participant person, List<Fact> dating) {
        List<ScheduledVisit> schedule = protocol.design().visits();
        int[] days = new int[schedule.size()];
        for (int v = 0; v < days.length; v++) {
            OutcomeFact first = null;
            for (OutcomeFact fact : person.outcomes) {
                if (fact.stands()
                        && fact.visit.equals(schedule.get(v).name())
                        && (first == null || datesBetter(fact, first))) {
                    first = fact;
                }
            }
            days[v] = first == null ? NO_DAY : day(first.date());
            if (first != null) {
                dating.add(first);
            }
        }
        return days;
    }

    private static boolean datesBetter(Fact one, Fact other) {
        boolean dated = one.occurredAt() != Fact.NEVER;
        return dated == (other.occurredAt() != Fact.NEVER) ? one.date() < other.date() : dated;
    }

    private FollowUpRow.@Nullable Allocation allocation(Participant person) {
        Arm arm = person.isIndex() ? person.arm() : null;
        String site = protocol.design().site();
        return arm == null
                ? null
                : new FollowUpRow.Allocation(
                        arm,
                        day(requireNonNull(person.assignment).date()),
                        site == null ? null : person.attribute(site),
                        bits(analysis -> subjects.part(person, analysis) != null));
    }

    /** Only a schedule needs them. */
    private int bits(Predicate<Analysis> test) {
        int bits = 0;
        for (int a = 0;
                !protocol.design().visits().isEmpty() && a < protocol.analyses().size();
                a++) {
            bits |= test.test(protocol.analyses().get(a)) ? 1 << a : 0;
        }
        return bits;
    }

    private int day(long micros) {
        return micros == Fact.NEVER ? NO_DAY : Times.day(micros, subjects.zone());
    }
}
