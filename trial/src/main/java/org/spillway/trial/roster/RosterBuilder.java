package org.spillway.trial.roster;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.fold.ParticipantReader.Person;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.roster.ParticipantFlow.Reason;

/** Counts people into a roster. The result depends neither on their order nor on the batches that they come in. */
public final class RosterBuilder {
    private final Design.Overlap overlap;
    private final List<FlowCounter> flows;
    private final List<Covariate> baselineOutcomes;
    private final Set<String> dividing = new HashSet<>();
    private final Headcount indexes = new Headcount();
    private final Headcount members = new Headcount();

    /** Those who were assigned and are no longer enrolled. Nobody who was randomized leaves the flow. */
    private final Headcount formerIndexes = new Headcount();

    private final AttributeCounts nominations = new AttributeCounts("People named", false);
    private final Map<String, AttributeCounts> ofIndexes = new TreeMap<>();
    private final Map<String, AttributeCounts> ofMembers = new TreeMap<>();

    public RosterBuilder(Protocol protocol) {
        overlap = protocol.design().overlap();
        flows = protocol.analyses().stream().map(FlowCounter::new).toList();
        protocol.analyses().forEach(analysis -> dividing.addAll(analysis.dividers()));
        baselineOutcomes = protocol.analyses().stream()
                .flatMap(analysis -> Stream.concat(
                        analysis.conditionsAndCovariates().stream(),
                        Stream.of(new Covariate(false, analysis.outcome(), null, "baseline"))))
                .filter(source -> source.visit() != null)
                .map(source -> new Covariate(false, source.source(), null, source.visit()))
                .distinct()
                .toList();
    }

    /** Adds people, none of whom names or is named by anyone in another batch. */
    public RosterBuilder add(ParticipantReader people) {
        List<Person> all = people.all();
        all.stream().filter(person -> !person.isIndex()).forEach(this::member);
        all.stream().filter(Person::isIndex).forEach(this::index);
        all.stream().filter(Person::isAssignedAsIndex).forEach(former -> {
            RosterColumn group = RosterColumn.of(former.arm());
            formerIndexes.add(group, 1);
            flows.forEach(flow -> flow.stop(Reason.INDEX_NOT_ENROLLED, group));
        });
        return this;
    }

    /** Their attributes, the outcomes that an analysis adjusts for or chooses by, and its own at a visit named baseline. */
    private Map<String, String> baseline(Person person) {
        Map<String, String> all = person.attributes();
        for (Covariate outcome : baselineOutcomes) {
            double value = person.value(outcome);
            if (!Double.isNaN(value)) {
                all.putIfAbsent(outcome.name(), NumberFormats.exact(value));
            }
        }
        return all;
    }

    private void member(Person member) {
        int naming = member.namedBy().size();
        if (naming == 0) {
            return;
        }
        Person index = member.firstIndex();
        boolean shared = naming > 1 && overlap == Design.Overlap.EXCLUDE;
        RosterColumn group = index == null || shared ? RosterColumn.NO_ARM : RosterColumn.of(index.arm());
        members.add(group, 1);
        baseline(member)
                .forEach((name, value) -> ofMembers
                        .computeIfAbsent(name, first -> new AttributeCounts(name, false))
                        .add(value, group));
        for (FlowCounter flow : flows) {
            if (index == null) {
                flow.stop(member.isAssignedAsIndex() ? Reason.MEMBER_ASSIGNED_AS_INDEX : Reason.MEMBER_TREATED, group);
            } else if (group == RosterColumn.NO_ARM) {
                flow.stop(shared ? Reason.MEMBER_SHARED : Reason.MEMBER_INDEX_UNASSIGNED, group);
            } else {
                flow.member(member, index);
            }
        }
    }

    private void index(Person index) {
        RosterColumn group = RosterColumn.of(index.arm());
        indexes.add(group, 1);
        nominations.add(Integer.toString(index.nominations()), group);
        baseline(index)
                .forEach((name, value) -> ofIndexes
                        .computeIfAbsent(name, first -> new AttributeCounts(name, dividing.contains(name)))
                        .add(value, group));
        flows.forEach(flow -> flow.index(index));
    }

    /** The roster that goes with a report on the same people. Only a closed report's tells the arms apart. */
    public Roster roster(Report report) {
        List<RosterColumn> groups =
                report instanceof ClosedReport ? List.of(RosterColumn.values()) : List.of(RosterColumn.ALL);
        Map<RosterColumn, Long> enrolled = indexes.in(groups);
        Map<RosterColumn, Long> named = members.in(groups);
        Map<RosterColumn, Long> everEnrolled = new EnumMap<>(enrolled);
        formerIndexes.in(groups).forEach((group, count) -> everEnrolled.merge(group, count, Long::sum));
        List<ParticipantFlow> ways = new ArrayList<>();
        for (int a = 0; a < flows.size(); a++) {
            ways.add(flows.get(a)
                    .flow(
                            everEnrolled,
                            named,
                            report instanceof ClosedReport closed
                                    ? closed.analyses().get(a)
                                    : null));
        }
        return new Roster(
                ways,
                new BaselineAttributes(
                        enrolled,
                        Stream.concat(summaries(ofIndexes, enrolled), Stream.of(nominations.numeric(enrolled)))
                                .toList()),
                new BaselineAttributes(named, summaries(ofMembers, named).toList()));
    }

    private static Stream<BaselineAttributes.Attribute> summaries(
            Map<String, AttributeCounts> attributes, Map<RosterColumn, Long> people) {
        return attributes.values().stream().map(values -> values.summary(people));
    }
}
