package org.spillway.trial.roster;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.People.Person;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.roster.Flow.Reason;

/** Counts where people stop on the way to one analysis. */
final class FlowCount {
    private final Analysis analysis;
    private final Map<Reason, Headcount> stopped = new EnumMap<>(Reason.class);

    /** Whether any member has an outcome, for each index not counted yet who has members. */
    private final Map<String, Boolean> measured = new HashMap<>();

    FlowCount(Analysis analysis) {
        this.analysis = analysis;
    }

    void stop(Reason reason, Group group) {
        stopped.computeIfAbsent(reason, first -> new Headcount()).add(group, 1);
    }

    /** A member of an assigned index. Members come before their index. */
    void member(Person member, Person index) {
        Group group = Group.of(index.arm());
        if (obstacle(index) != null) {
            stop(Reason.MEMBER_INDEX_LEFT_OUT, group);
            return;
        }
        boolean hasOutcome = member.hasOutcome(analysis);
        boolean usable = hasOutcome && !member.lacksCovariate(analysis);
        measured.merge(index.id(), usable, Boolean::logicalOr);
        if (!hasOutcome) {
            stop(member.wasMeasured(analysis) ? Reason.MEMBER_BAD_OUTCOME : Reason.MEMBER_NO_OUTCOME, group);
        } else if (!usable) {
            stop(Reason.MEMBER_NO_COVARIATE, group);
        }
    }

    void index(Person index) {
        Reason obstacle = obstacle(index);
        Boolean hasOutcome = measured.remove(index.id());
        if (obstacle != null) {
            stop(obstacle, Group.of(index.arm()));
        } else if (hasOutcome == null || !hasOutcome) {
            stop(hasOutcome == null ? Reason.INDEX_NO_MEMBERS : Reason.INDEX_NO_OUTCOME, Group.of(index.arm()));
        }
    }

    private @Nullable Reason obstacle(Person index) {
        if (index.arm() == null) {
            return Reason.INDEX_UNASSIGNED;
        }
        if (index.namesTooMany()) {
            return Reason.INDEX_TOO_LARGE;
        }
        String subgroup = analysis.subgroupOf(index::attribute);
        if (subgroup == null) {
            return Reason.INDEX_NO_SUBGROUP;
        }
        if (!analysis.plans(subgroup)) {
            return Reason.INDEX_UNPLANNED_SUBGROUP;
        }
        return index.lacksCovariate(analysis) ? Reason.INDEX_NO_COVARIATE : null;
    }

    /** With a result, the flow goes on to those whom it analysed. */
    Flow flow(Map<Group, Long> enrolled, Map<Group, Long> named, @Nullable AnalysisResult result) {
        List<Group> groups = List.copyOf(enrolled.keySet());
        List<Flow.Stage> stages = new ArrayList<>();
        Map<Group, Long> indexes = enrolled;
        Map<Group, Long> members = named;
        for (Flow.Step step : Flow.Step.values()) {
            List<Flow.Loss> losses = new ArrayList<>();
            stopped.forEach((reason, people) -> {
                if (reason.after() == step) {
                    losses.add(new Flow.Loss(reason, people.in(groups)));
                }
            });
            if (step == Flow.Step.WITH_OUTCOME && result != null) {
                Map<Group, Long> egonetworks =
                        fitted(result, SubgroupResult.ArmCount::egonetworks).in(groups);
                Map<Group, Long> outcomes =
                        fitted(result, SubgroupResult.ArmCount::members).in(groups);
                losses.add(new Flow.Loss(Reason.INDEX_NOT_FITTED, less(indexes, egonetworks)));
                losses.add(new Flow.Loss(Reason.MEMBER_NOT_FITTED, less(members, outcomes)));
                losses.removeIf(loss -> loss.people().values().stream().allMatch(count -> count == 0));
            }
            if (step != Flow.Step.ANALYSED || result != null) {
                stages.add(new Flow.Stage(step, indexes, members, losses));
            }
            for (Flow.Loss loss : losses) {
                if (loss.reason().isOfIndexes()) {
                    indexes = less(indexes, loss.people());
                } else {
                    members = less(members, loss.people());
                }
            }
        }
        return new Flow(analysis.name(), stages);
    }

    private static Headcount fitted(AnalysisResult result, ToLongFunction<SubgroupResult.ArmCount> part) {
        Headcount fitted = new Headcount();
        for (SubgroupResult subgroup : result.subgroups()) {
            if (subgroup.estimate() != null) {
                fitted.add(Group.CONTROL, part.applyAsLong(subgroup.control()));
                fitted.add(Group.TREATMENT, part.applyAsLong(subgroup.treatment()));
            }
        }
        return fitted;
    }

    private static Map<Group, Long> less(Map<Group, Long> people, Map<Group, Long> lost) {
        Map<Group, Long> left = new EnumMap<>(people);
        lost.forEach((group, count) -> left.merge(group, -count, Long::sum));
        return left;
    }
}
