package org.spillway.trial.fold;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.totals.TotalsKey;

/** The rules for every count and finding. Each is judged from one entry alone, so it goes when its cause does. */
final class TallyRules {
    /** A visit that looks like a date or a serial number is not counted apart, or the totals could grow with the trial. */
    private static final Pattern NAMED_VISIT = Pattern.compile("(?s)(?!.*\\d{4}).{0,40}");

    private static final String OTHER_VISITS = "(other visits)";

    private final List<Covariate> numericCovariates;

    /** The covariates of analyses in which indexes are people like any other. */
    private final List<Covariate> ofAnyone;

    private final List<Analysis> analyses;
    private final List<ModelPlan> models;
    private final Subjects subjects;

    /** The analyses that need more of a person than one outcome. */
    private final List<Analysis> selective;

    /** False for a study with models alone, where anyone may name anyone and be treated. */
    private final boolean egocentric;

    /** Whether the latest date in the data says which visits are due. */
    private final boolean scheduled;

    TallyRules(@Nullable Protocol protocol) {
        analyses = protocol == null ? List.of() : protocol.analyses();
        models = protocol == null ? List.of() : protocol.models();
        subjects = Subjects.under(protocol);
        selective = analyses.stream()
                .filter(analysis ->
                        analysis.isRegression() || !analysis.adjustFor().isEmpty())
                .toList();
        numericCovariates = analyses.stream()
                .flatMap(analysis -> analysis.adjustFor().stream())
                .filter(Covariate::needsNumber)
                .distinct()
                .toList();
        ofAnyone = analyses.stream()
                .filter(analysis -> analysis.endpoint().population().has(true))
                .flatMap(analysis -> analysis.adjustFor().stream())
                .toList();
        egocentric = protocol == null || !analyses.isEmpty();
        scheduled = protocol != null && !protocol.design().visits().isEmpty();
    }

    Tally of(Participant person) {
        Tally tally = new Tally();
        person.forEachFact(fact -> dating(tally, fact));
        boolean nominated = false;
        for (NominationFact nomination : person.nominations) {
            boolean own = nomination.ego.equals(person.id);
            nominated |= nomination.stands() && !own;
            tally.add(Count.NOMINATIONS, nomination.stands());
            tally.add(Finding.SELF_NOMINATION, nomination.stands() && own && person.isIndex());
        }
        for (OutcomeFact outcome : person.outcomes) {
            outcome(tally, outcome);
        }
        boolean known = person.isEnrolled() || nominated;
        boolean measured = tally.of(Count.OUTCOMES) > 0;
        boolean followed = followUp(tally, person);
        tally.add(Count.PARTICIPANTS, known || measured || followed || person.arm() != null);
        tally.add(Finding.ORPHAN_EVENT, followed && !known);
        tally.add(Finding.ORPHAN_OUTCOME, measured && !known);
        if (!egocentric) {
            return tally;
        }
        if (person.isIndex()) {
            index(tally, person, analyses);
            lacks(tally, person);
        } else {
            int indexes = person.namingIndexes();
            tally.add(Count.MEMBERS, indexes > 0);
            tally.add(Finding.OVERLAP, indexes > 1);
            tally.add(Finding.LATE_MEMBER, joinedLate(person));
            if (indexes > 0) {
                lacks(tally, person);
            }
            tally.add(Finding.ASSIGNED_NON_INDEX, person.isAssignedAsIndex());
            tally.add(
                    Finding.MEMBER_TREATED,
                    person.arm() == Arm.TREATMENT
                            && !person.isAssignedAsIndex()
                            && (indexes > 0 || person.isEnrolled()));
        }
        return tally;
    }

    private void dating(Tally tally, Fact fact) {
        tally.add(Finding.CONFLICT, fact.inConflict());
        tally.add(Finding.FUTURE_DATE, fact.isAhead());
        tally.add(Finding.OCCURS_LATER, scheduled && fact.occursLater());
    }

    /** Says whether they have a disposition or an adverse event. */
    private boolean followUp(Tally tally, Participant person) {
        for (AdverseEventFact adverse : person.adverseEvents) {
            tally.add(Count.ADVERSE_EVENTS, adverse.stands());
        }
        DispositionFact left = person.disposition;
        if (left == null || !left.stands()) {
            return tally.of(Count.ADVERSE_EVENTS) > 0;
        }
        tally.add(Count.DISPOSITIONS, true);
        for (OutcomeFact outcome : person.outcomes) {
            tally.add(
                    Finding.OUTCOME_AFTER_LEAVING,
                    outcome.stands() && isLaterDay(outcome.occurredAt(), left.occurredAt()));
        }
        return true;
    }

    /** Only a dated assignment can tell. An undated nomination is judged by when the two were first recorded. */
    private boolean joinedLate(Participant member) {
        NominationFact named = member.earliestNomination();
        if (named == null) {
            return false;
        }
        EnrollmentFact enrolled = member.enrollment;
        return (enrolled != null && enrolled.stands() && isLaterDay(enrolled.occurredAt(), named.assignedAt))
                || (named.occurredAt() == Fact.NEVER
                        ? isLaterDay(named.firstStated(), named.assignmentStatedAt)
                        : isLaterDay(named.occurredAt(), named.assignedAt));
    }

    private boolean isLaterDay(long time, long other) {
        return other != Fact.NEVER
                && time > other
                && Times.day(time, subjects.zone()) > Times.day(other, subjects.zone());
    }

    Tally of(Egonetwork egonetwork) {
        if (!egocentric) {
            return Tally.NONE;
        }
        Tally tally = new Tally();
        tally.add(Finding.UNENROLLED_INDEX, !egonetwork.egoIsIndex && egonetwork.nominations > 0);
        tally.add(Finding.TOO_MANY_MEMBERS, egonetwork.egoIsIndex && egonetwork.isTooLarge());
        return tally;
    }

    /** A person lacks something of their own only in an analysis for which they have an outcome. */
    private void lacks(Tally tally, Participant person) {
        if (selective.isEmpty()) {
            return;
        }
        Set<Exclusion> found = EnumSet.noneOf(Exclusion.class);
        for (Analysis analysis : selective) {
            if (person.isIndex()) {
                Optional.ofNullable(Subjects.exclusionOfEgonetwork(person, analysis))
                        .ifPresent(found::add);
            }
            if (analysis.endpoint().population().has(person.isIndex()) && !Double.isNaN(person.outcome(analysis))) {
                Exclusion why = subjects.exclusion(person, analysis);
                if (why != null) {
                    found.add(why);
                } else if (analysis.isTimeToEvent()
                        && TimeAtRisk.of(person, analysis, subjects.zone()).undated()) {
                    found.add(Exclusion.NO_DATE);
                }
            }
        }
        tally.add(Finding.MISSING_COVARIATE, found.contains(Exclusion.NO_COVARIATE));
        tally.add(Finding.MISSING_CONDITION, found.contains(Exclusion.NO_CONDITION));
        tally.add(Finding.MISSING_DATE, found.contains(Exclusion.NO_DATE));
        tally.add(Finding.NOT_AT_RISK, found.contains(Exclusion.NOT_AT_RISK));
        tally.add(Finding.POSITIVE_AT_START, found.contains(Exclusion.POSITIVE_AT_START));
    }

    /** Names what a person has that the protocol cannot use, for the totals to count. */
    void unusable(Participant person, Consumer<TotalsKey> counter) {
        for (OutcomeFact fact : person.outcomes) {
            if (fact.stands() && !isRead(fact)) {
                counter.accept(TotalsKey.unusedOutcome(
                        fact.outcome, NAMED_VISIT.matcher(fact.visit).matches() ? fact.visit : OTHER_VISITS));
            }
        }
        for (Covariate covariate : numericCovariates) {
            String value = covariate.ofIndex() == person.isIndex() || (person.isIndex() && ofAnyone.contains(covariate))
                    ? person.attribute(covariate.source())
                    : null;
            if (value != null && Double.isNaN(covariate.value(value))) {
                counter.accept(TotalsKey.textCovariate(covariate.name()));
            }
        }
    }

    private boolean isRead(OutcomeFact outcome) {
        boolean used = false;
        for (ModelPlan model : models) {
            used |= model.reads(outcome.outcome, outcome.visit);
        }
        for (Analysis analysis : analyses) {
            used |= outcome.isFor(analysis) || outcome.isBaselineOf(analysis);
        }
        return used;
    }

    private void outcome(Tally tally, OutcomeFact outcome) {
        boolean bad = false;
        for (Analysis analysis : analyses) {
            bad |= outcome.isFor(analysis) && !outcome.suits(analysis);
        }
        tally.add(Count.OUTCOMES, outcome.stands());
        tally.add(Count.UNUSED_OUTCOMES, outcome.stands() && !isRead(outcome));
        tally.add(Finding.BAD_VALUE, bad);
    }

    private static void index(Tally tally, Participant index, List<Analysis> analyses) {
        boolean missing = false;
        boolean unknown = false;
        for (Analysis analysis : analyses) {
            String subgroup = analysis.subgroupOf(index::attribute);
            missing |= subgroup == null;
            unknown |= subgroup != null && !analysis.plans(subgroup);
        }
        tally.add(Count.INDEXES, true);
        tally.add(Count.ASSIGNED_INDEXES, index.arm() != null);
        tally.add(Count.TREATED_INDEXES, index.arm() == Arm.TREATMENT);
        tally.add(Finding.UNASSIGNED_INDEX, index.arm() == null);
        tally.add(Finding.ARM_CHANGED, index.assignment != null && index.assignment.armChanged());
        tally.add(Finding.INDEX_NOMINATED, index.namingIndexes() > 0);

        tally.add(Finding.MISSING_SUBGROUP, missing);
        tally.add(Finding.UNKNOWN_SUBGROUP, unknown);
    }
}
