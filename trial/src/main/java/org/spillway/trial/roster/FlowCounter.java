package org.spillway.trial.roster;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.Exclusion;
import org.spillway.trial.fold.ParticipantReader.Person;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.roster.ParticipantFlow.Reason;

/** Counts where people stop on the way to one analysis. */
final class FlowCounter {
    private final Analysis analysis;
    private final Map<Reason, Headcount> stopped = new EnumMap<>(Reason.class);

    /** Whether any member has a usable outcome, for each index not counted yet who has members. */
    private final Map<String, Boolean> measured = new HashMap<>();

    /** The egonetworks with an outcome whose index is kept without a subgroup, and their members who have one. */
    private final Headcount keptIndexes = new Headcount();

    private final Headcount keptMembers = new Headcount();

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
        Exclusion why = member.exclusion(analysis);
        boolean analysed = analysis.endpoint().population().has(false);
        measured.merge(index.id(), analysed && why == null, Boolean::logicalOr);
        keptMembers.add(group, analysed && why == null && isKept(index) ? 1 : 0);
        if (!analysed || why != null) {
            stop(
                    !analysed || why == null
                            ? Reason.MEMBER_NOT_ANALYSED
                            : switch (why) {
                                case INELIGIBLE -> Reason.MEMBER_INELIGIBLE;
                                case NO_CONDITION -> Reason.MEMBER_NO_CONDITION;
                                case WITHHELD -> Reason.MEMBER_WITHHELD;
                                case NO_OUTCOME -> Reason.MEMBER_NO_OUTCOME;
                                case BAD_OUTCOME -> Reason.MEMBER_BAD_OUTCOME;
                                case NO_DATE -> Reason.MEMBER_NO_DATE;
                                case NOT_AT_RISK -> Reason.MEMBER_NOT_AT_RISK;
                                case POSITIVE_AT_START -> Reason.MEMBER_POSITIVE_AT_START;
                                case NO_COVARIATE -> Reason.MEMBER_NO_COVARIATE;
                            },
                    group);
        }
    }

    void index(Person index) {
        Boolean hasOutcome = measured.remove(index.id());
        Reason reason = obstacle(index);
        if (reason == null && !Boolean.TRUE.equals(hasOutcome)) {
            if (analysis.endpoint().population().has(true)) {
                reason = index.exclusion(analysis) == null ? null : Reason.INDEX_NO_ONE;
            } else {
                reason = hasOutcome == null ? Reason.INDEX_NO_MEMBERS : Reason.INDEX_NO_OUTCOME;
            }
        }
        if (reason != null) {
            stop(reason, RosterColumn.of(index.arm()));
        } else if (isKept(index)) {
            keptIndexes.add(RosterColumn.of(index.arm()), 1);
        }
    }

    private boolean isKept(Person index) {
        return analysis.subgroupOf(index::attribute) == null;
    }

    private @Nullable Reason obstacle(Person index) {
        if (index.arm() == null) {
            return Reason.INDEX_UNASSIGNED;
        }
        if (index.namesTooMany()) {
            return Reason.INDEX_TOO_LARGE;
        }
        String subgroup = analysis.subgroupOf(index::attribute);
        if (subgroup == null && analysis.endpoint().missingSubgroup() == Endpoint.MissingSubgroup.WAIT) {
            return Reason.INDEX_NO_SUBGROUP;
        }
        if (subgroup != null && !analysis.plans(subgroup)) {
            return Reason.INDEX_UNPLANNED_SUBGROUP;
        }
        Exclusion why = index.exclusionOfEgonetwork(analysis);
        return why == null
                ? null
                : switch (why) {
                    case INELIGIBLE -> Reason.INDEX_INELIGIBLE;
                    case NO_CONDITION -> Reason.INDEX_NO_CONDITION;
                    default -> Reason.INDEX_NO_COVARIATE;
                };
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
            if (step == ParticipantFlow.Step.WITH_OUTCOME
                    && result != null
                    && result.egonetworks() < indexes.getOrDefault(RosterColumn.ALL, 0L)) {
                Map<RosterColumn, Long> egonetworks = fitted(
                                result, SubgroupResult.ArmCount::egonetworks, result.egonetworks(), keptIndexes)
                        .in(groups);
                Map<RosterColumn, Long> outcomes = fitted(
                                result, SubgroupResult.ArmCount::members, result.members(), keptMembers)
                        .in(groups);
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

    /** Those who are kept without a subgroup are in the fit all together, or not at all. */
    private static Headcount fitted(
            AnalysisResult result, ToLongFunction<SubgroupResult.ArmCount> part, long all, Headcount kept) {
        Headcount fitted = new Headcount();
        for (SubgroupResult subgroup : result.subgroups()) {
            if (subgroup.estimate() != null) {
                fitted.add(RosterColumn.CONTROL, part.applyAsLong(subgroup.control()));
                fitted.add(RosterColumn.TREATMENT, part.applyAsLong(subgroup.treatment()));
            }
        }
        if (fitted.of(RosterColumn.ALL) < all) {
            Stream.of(RosterColumn.CONTROL, RosterColumn.TREATMENT).forEach(arm -> fitted.add(arm, kept.of(arm)));
        }
        return fitted;
    }

    private static Map<RosterColumn, Long> less(Map<RosterColumn, Long> people, Map<RosterColumn, Long> lost) {
        Map<RosterColumn, Long> left = new EnumMap<>(people);
        lost.forEach((group, count) -> left.merge(group, -count, Long::sum));
        return left;
    }
}
