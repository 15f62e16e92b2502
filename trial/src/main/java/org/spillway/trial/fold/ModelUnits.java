package org.spillway.trial.fold;

import org.spillway.trial.event.Arm;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.model.Study;
import org.spillway.trial.model.TreatmentType;
import org.spillway.trial.protocol.ModelPlan;

/** A trial's facts as a model sees them: participants are the units, nominations the ties, and the arm the treatment. */
public final class ModelUnits {
    private ModelUnits() {}

    /** The fold must be settled. */
    public static Study of(MemoryStore store, ModelPlan plan) {
        ModelRequest request = plan.request();
        Study.Builder study = Study.builder();
        plan.columns().forEach(study::column);
        for (String id : store.participantsAfter("")) {
            Participant person = store.participant(id);
            if (person.tally.of(Count.PARTICIPANTS) == 0) {
                continue;
            }
            int unit = study.unit(id);
            for (String column : plan.columns()) {
                if (column.equals(request.treatment())) {
                    study.number(unit, column, treatment(person, request.treatmentType()));
                } else {
                    fill(study, unit, person, column, plan.visit());
                }
            }
            for (NominationFact nomination : person.nominations) {
                if (nomination.stands() && request.readsTies()) {
                    study.tie(nomination.ego, id);
                }
            }
        }
        return study.build();
    }

    /** An event has only two arms, so the dose holds an amount, or the number of one of several treatments. */
    private static double treatment(Participant person, TreatmentType type) {
        if (type != TreatmentType.BINARY) {
            return person.assignment == null ? Double.NaN : person.assignment.dose();
        }
        Arm arm = person.arm();
        return arm == null ? Double.NaN : arm.ordinal();
    }

    /** A variable is the person's outcome of that name, or else their attribute. */
    private static void fill(Study.Builder study, int unit, Participant person, String column, String visit) {
        for (OutcomeFact fact : person.usableOutcomes()) {
            if (fact.stands() && fact.outcome.equals(column) && fact.visit.equals(visit)) {
                study.number(unit, column, fact.value());
                return;
            }
        }
        study.text(unit, column, person.attribute(column));
    }
}
