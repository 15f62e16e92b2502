package org.spillway.trial.fold;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;

/** Finds the fact that an event is about, and as much of it as a look at one analysis reads. */
final class LookedAtFact implements Event.Visitor {
    private final TotalsUpdater updater;
    private final Analysis analysis;

    /** Null if nothing has been stated of it. */
    @Nullable
    Fact fact;

    /** Null if it does not stand, or a look reads nothing of it. */
    @Nullable
    Object content;

    LookedAtFact(Event event, TotalsUpdater updater, Analysis analysis) {
        this.updater = updater;
        this.analysis = analysis;
        event.accept(this);
    }

    @Override
    public void visit(Event.Enrollment enrollment) {
        Participant person = updater.openParticipant(enrollment.participantId());
        List<String> read = Stream.concat(
                        analysis.dividers().stream().filter(attribute -> person.isIndex()),
                        analysis.conditionsAndCovariates().stream()
                                .filter(covariate -> covariate.ofIndex() ? person.isIndex() : isOfPopulation(person))
                                .map(Covariate::source))
                .toList();
        fact = person.enrollment;
        content = person.isIndex() || (person.isEnrolled() && !read.isEmpty())
                ? Arrays.asList(
                        person.isIndex(), read.stream().map(person::attribute).toList())
                : null;
    }

    @Override
    public void visit(Event.Nomination nomination) {
        fact = Stream.of(updater.openParticipant(nomination.alterId()).nominations)
                .filter(one -> one.ego.equals(nomination.egoId()))
                .findFirst()
                .orElse(null);
        content = (fact != null && fact.stands()) ? true : null;
    }

    @Override
    public void visit(Event.Assignment assignment) {
        Participant person = updater.openParticipant(assignment.participantId());
        fact = person.assignment;
        content = person.arm() == null || !analysis.isTimeToEvent()
                ? person.arm()
                : List.of(person.arm(), person.assignedAt());
    }

    @Override
    public void visit(Event.Outcome outcome) {
        Participant person = updater.openParticipant(outcome.participantId());
        for (OutcomeFact one : person.outcomes) {
            if (one.outcome.equals(outcome.outcome()) && one.visit.equals(outcome.visit())) {
                boolean read = (one.isFor(analysis) && isOfPopulation(person)) || one.isBaselineOf(analysis);
                fact = one;
                content = one.stands() && read ? content(one) : null;
            }
        }
    }

    private boolean isOfPopulation(Participant person) {
        return analysis.endpoint().population().has(person.isIndex());
    }

    private Object content(OutcomeFact outcome) {
        return List.of(
                outcome.value(),
                analysis.type().isTimed() ? outcome.duration() : 0,
                analysis.isTimeToEvent() ? outcome.occurredAt() : 0);
    }

    @Override
    public void visit(Disposition disposition) {
        Participant person = updater.openParticipant(disposition.participantId());
        boolean excluded = analysis.endpoint().excluded().stream().anyMatch(one -> one.status() == person.status());
        fact = person.disposition;
        // That there is none is read too, since a first one can take outcomes out of a look's data.
        content = person.outcomes.length > 0 || person.isIndex() ? List.of(person.withholdsData(), excluded) : null;
    }

    @Override
    public void visit(AdverseEvent adverse) {
        fact = null;
        content = null;
    }
}
