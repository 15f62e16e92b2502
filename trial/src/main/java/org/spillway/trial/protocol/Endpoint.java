package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;

/**
 * The keys of an analysis that go beyond a difference in members' outcomes at one visit.
 *
 * @param excluded the entries of {@code where} that are about dispositions
 * @param strata attributes of the index, crossed
 * @param visits all in one model, or empty for the analysis's one visit
 * @param range the least and the greatest value, or empty
 * @param plannedEvents of a time to an event, if the protocol says
 */
public record Endpoint(
        Measure measure,
        Population population,
        List<Eligibility> where,
        List<Eligibility.Excluded> excluded,
        List<String> strata,
        List<String> visits,
        MissingSubgroup missingSubgroup,
        List<Double> range,
        EventTime eventTime,
        @Nullable Long plannedEvents) {
    public static final Endpoint PLAIN = of(Measure.DIFFERENCE, List.of(), null);

    /** With every other key at its default. */
    public static Endpoint of(Measure measure, List<String> visits, @Nullable Long plannedEvents) {
        return new Endpoint(
                measure,
                Population.MEMBERS,
                List.of(),
                List.of(),
                List.of(),
                visits,
                MissingSubgroup.WAIT,
                List.of(),
                EventTime.DETECTED,
                plannedEvents);
    }

    /** Whether the sums of members' outcomes by subgroup, arm and size say all that there is to know. */
    boolean isPlain() {
        return !measure.isRatio()
                && population == Population.MEMBERS
                && where.isEmpty()
                && excluded.isEmpty()
                && strata.isEmpty()
                && visits.isEmpty()
                && missingSubgroup == MissingSubgroup.WAIT;
    }

    /** Every entry of {@code where}, as a protocol writes it. */
    public List<String> conditions() {
        return Stream.concat(
                        where.stream().map(Eligibility::name), excluded.stream().map(Eligibility.Excluded::name))
                .toList();
    }

    /** Clauses for a list of settings, each after a comma. */
    public String words() {
        return (visits.isEmpty() ? "" : ", over visits " + Spelling.all(visits))
                + (conditions().isEmpty() ? "" : ", where " + Spelling.all(conditions()))
                + (strata.isEmpty() ? "" : ", stratified by " + Spelling.all(strata))
                + (range.isEmpty()
                        ? ""
                        : ", with values from " + NumberFormats.exact(range.get(0)) + " to "
                                + NumberFormats.exact(range.get(1)))
                + (eventTime == EventTime.MIDPOINT ? ", with each event half way between two tests" : "")
                + (missingSubgroup == MissingSubgroup.KEEP
                        ? ", keeping indexes without a subgroup in the overall effect"
                        : "");
    }

    /** Only what differs from an analysis of release 0.1.0, so that such a one is stored as it always was. */
    void write(ObjectNode node) {
        if (measure.isRatio()) {
            node.put("measure", Spelling.code(measure));
        }
        if (!isPlain()) {
            node.put("population", Spelling.code(population)).put("missing_subgroup", Spelling.code(missingSubgroup));
        }
        conditions().forEach(condition -> node.withArrayProperty("where").add(condition));
        strata.forEach(attribute -> node.withArrayProperty("strata").add(attribute));
        visits.forEach(visit -> node.withArrayProperty("visits").add(visit));
        range.forEach(end -> node.withArrayProperty("range").add(end));
        if (measure == Measure.HAZARD_RATIO || eventTime != EventTime.DETECTED) {
            node.put("event_time", Spelling.code(eventTime));
        }
        if (plannedEvents != null) {
            node.put("planned_events", plannedEvents);
        }
    }

    /** What becomes of an index who lacks a subgroup. */
    public enum MissingSubgroup {
        WAIT,
        /** They count in the overall effect, and in no comparison. */
        KEEP
    }

    /** When an event is taken to have happened. */
    public enum EventTime {
        /** At the first positive test. */
        DETECTED,
        /** Half way to it from the last negative test, or from the assignment. */
        MIDPOINT
    }
}
