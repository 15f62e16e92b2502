package org.spillway.trial.conduct;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.ScheduledVisit;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Retention;
import org.spillway.trial.report.View;
import org.spillway.trial.rows.FollowUpRow;

/** Counts the visits whose windows have closed. */
public record RetentionCounts(Cohort cohort) {
    /** In the order of the sites' names. */
    public List<Retention> bySite(View view) {
        if (cohort.schedule().isEmpty()) {
            return List.of();
        }
        Map<String, List<Cohort.Person>> sites =
                cohort.randomized().collect(Collectors.groupingBy(cohort::site, TreeMap::new, Collectors.toList()));
        List<Retention> rows = new ArrayList<>();
        sites.forEach((site, people) -> rows.add(new Retention(
                site,
                IntStream.range(0, cohort.schedule().size())
                        .mapToObj(visit -> visit(people, visit, view))
                        .toList())));
        return rows;
    }

    private Retention.Visit visit(List<Cohort.Person> people, int visit, View view) {
        long[][] counts = new long[Arm.values().length][Cohort.VisitState.values().length];
        for (Cohort.Person person : people) {
            if (cohort.isDue(person, visit)) {
                counts[requireNonNull(person.arm()).ordinal()][
                        cohort.state(person, visit).ordinal()]++;
            }
        }
        Retention.Attendance treatment = attendance(counts[Arm.TREATMENT.ordinal()]);
        Retention.Attendance control = attendance(counts[Arm.CONTROL.ordinal()]);
        Retention.Attendance all = treatment.plus(control);
        boolean closed = view == View.CLOSED;
        return new Retention.Visit(
                cohort.schedule().get(visit).name(),
                all.due(),
                all.done(),
                all.inWindow(),
                all.ended(),
                all.missed(),
                closed ? treatment : null,
                closed ? control : null);
    }

    private static Retention.Attendance attendance(long[] byState) {
        long onTime = byState[Cohort.VisitState.ON_TIME.ordinal()];
        return new Retention.Attendance(
                Arrays.stream(byState).sum(),
                onTime + byState[Cohort.VisitState.OFF_TIME.ordinal()],
                onTime,
                byState[Cohort.VisitState.ENDED.ordinal()],
                byState[Cohort.VisitState.MISSED.ordinal()]);
    }

    /**
     * The outcomes of an analysis, among those for whom the first visit that it reads is due.
     *
     * @param arm or null for both
     * @return null if the schedule has no such visit
     */
    public @Nullable FollowUp followUp(int position, @Nullable Arm arm) {
        Analysis analysis = cohort.protocol.analyses().get(position);
        List<ScheduledVisit> schedule = cohort.schedule();
        OptionalInt visit = IntStream.range(0, schedule.size())
                .filter(v -> analysis.isTimeToEvent()
                        ? schedule.get(v).day() > 0
                        : analysis.visits().contains(schedule.get(v).name()))
                .findFirst();
        if (visit.isEmpty()) {
            return null;
        }
        int bit = 1 << position;
        long expected = 0;
        long observed = 0;
        for (Cohort.Person person : cohort.people) {
            FollowUpRow.Allocation allocation = person.allocation();
            if (allocation != null
                    && (arm == null || allocation.arm() == arm)
                    && person.row().inFlow()
                    && (allocation.placed() & person.row().expected() & bit) != 0
                    && cohort.isDue(person, visit.getAsInt())) {
                expected++;
                observed += (person.row().observed() & bit) != 0 ? 1 : 0;
            }
        }
        return FollowUp.of(expected, observed);
    }
}
