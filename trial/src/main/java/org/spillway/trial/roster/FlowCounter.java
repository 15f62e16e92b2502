package org.spillway.trial.roster;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.ParticipantReader.Person;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.roster.ParticipantFlow.Reason;

/** Counts where people stop on the way to one analysis. */
final class FlowCounter {
    private final Analysis analysis;
    private final Map<Reason, Headcount> stopped = new EnumMap<>(Reason.class);

    /** Whether any member has an outcome, for each index not counted yet who has members. */
    private final Map<String, Boolean> measured = new HashMap<>();

    FlowCounter(Analysis analysis) {
        this.analysis = analysis;
    }

    void stop(Reason reason, RosterColumn group) {
        stopped.computeIfAbsent(reason, first -> new Headcount()).add(group, 1);
    }

    /** A member of an assigned index. Members come before their index. */
    void member(Person member, Person index) {
        RosterColumn group = RosterColumn.of(index.arm());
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
            stop(obstacle, RosterColumn.of(index.arm()));
        } else if (hasOutcome == null || !hasOutcome) {
            stop(hasOutcome == null ? Reason.INDEX_NO_MEMBERS : Reason.INDEX_NO_OUTCOME, RosterColumn.of(index.arm()));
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
    ParticipantFlow flow(
            Map<RosterColumn, Long> enrolled, Map<RosterColumn, Long> named, @Nullable AnalysisResult result) {
        List<RosterColumn> groups = List.copyOf(enrolled.keySet());
        List<ParticipantFlow.Stage> stages = new ArrayList<>();
        Map<RosterColumn, Long> indexes = enrolled;
        Map<RosterColumn, Long> members = named;
        for (ParticipantFlow.Step step : ParticipantFlow.Step.values()) {
            List<ParticipantFlow.Loss> losses = new ArrayList<>();
            stopped.forEach((reason, people) -> {
                if (reason.after() == step) {
                    losses.add(new ParticipantFlow.Loss(reason, people.in(groups)));
                }
            });
            if (step == ParticipantFlow.Step.WITH_OUTCOME && result != null) {
                Map<RosterColumn, Long> egonetworks =
                        fitted(result, SubgroupResult.ArmCount::egonetworks).in(groups);
                Map<RosterColumn, Long> outcomes =
                        fitted(result, SubgroupResult.ArmCount::members).in(groups);
                losses.add(new ParticipantFlow.Loss(Reason.INDEX_NOT_FITTED, less(indexes, egonetworks)));
                losses.add(new ParticipantFlow.Loss(Reason.MEMBER_NOT_FITTED, less(members, outcomes)));
                losses.removeIf(loss -> loss.people().values().stream().allMatch(count -> count == 0));
            }
            if (step != ParticipantFlow.Step.ANALYSED || result != null) {
                stages.add(new ParticipantFlow.Stage(step, indexes, members, losses));
            }
            for (ParticipantFlow.Loss loss : losses) {
                if (loss.reason().isOfIndexes()) {
                    indexes = less(indexes, loss.people());
                } else {
                    members = less(members, loss.people());
                }
            }
        }
        return new ParticipantFlow(analysis.name(), stages);
    }

    private static Headcount fitted(AnalysisResult result, ToLongFunction<SubgroupResult.ArmCount> part) {
        Headcount fitted = new Headcount();
        for (SubgroupResult subgroup : result.subgroups()) {
            if (subgroup.estimate() != null) {
                fitted.add(RosterColumn.CONTROL, part.applyAsLong(subgroup.control()));
                fitted.add(RosterColumn.TREATMENT, part.applyAsLong(subgroup.treatment()));
            }
        }
        return fitted;
    }

    private static Map<RosterColumn, Long> less(Map<RosterColumn, Long> people, Map<RosterColumn, Long> lost) {
        Map<RosterColumn, Long> left = new EnumMap<>(people);
        lost.forEach((group, count) -> left.merge(group, -count, Long::sum));
        return left;
    }
}
