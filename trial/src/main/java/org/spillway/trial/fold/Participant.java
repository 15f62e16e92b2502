package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;

/** Every fact about one person. A nomination is a fact about the person named. */
public final class Participant extends StoreEntry {
    private static final NominationFact[] NO_NOMINATIONS = {};
    private static final OutcomeFact[] NO_OUTCOMES = {};
    private static final AdverseEventFact[] NO_ADVERSE_EVENTS = {};
    static final double[] NO_COVARIATES = {};

    @Nullable
    EnrollmentFact enrollment;

    @Nullable
    AssignmentFact assignment;

    // Sorted arrays, because most hold one fact and a file may hold millions of people.
    NominationFact[] nominations = NO_NOMINATIONS;
    OutcomeFact[] outcomes = NO_OUTCOMES;
    AdverseEventFact[] adverseEvents = NO_ADVERSE_EVENTS;

    @Nullable
    DispositionFact disposition;

    List<HeldEvent> held = List.of();

    /** Set once they name someone while they are no index. */
    boolean namesOthers;

    public Participant(String id) {
        super(id);
    }

    Fact state(Event.Enrollment event) {
        if (enrollment == null) {
            enrollment = new EnrollmentFact();
        }
        enrollment.state(event);
        return enrollment;
    }

    Fact state(Event.Assignment event) {
        if (assignment == null) {
            assignment = new AssignmentFact();
        }
        assignment.state(event);
        return assignment;
    }

    Fact state(Event.Outcome event) {
        OutcomeFact blank = new OutcomeFact(event.outcome(), event.visit());
        int at = Arrays.binarySearch(outcomes, blank);
        if (at < 0) {
            at = -at - 1;
            outcomes = inserted(outcomes, at, blank);
        }
        outcomes[at].state(event);
        return outcomes[at];
    }

    Fact state(Disposition event) {
        if (disposition == null) {
            disposition = new DispositionFact();
        }
        disposition.state(event);
        return disposition;
    }

    Fact state(AdverseEvent event) {
        AdverseEventFact blank = new AdverseEventFact(event.id());
        int at = Arrays.binarySearch(adverseEvents, blank);
        if (at < 0) {
            at = -at - 1;
            adverseEvents = inserted(adverseEvents, at, blank);
        }
        adverseEvents[at].state(event);
        return adverseEvents[at];
    }

    /** The ego's nomination of this person, made blank if nothing has been said of it. */
    NominationFact nominationBy(String ego) {
        NominationFact blank = new NominationFact(ego);
        int at = Arrays.binarySearch(nominations, blank);
        if (at >= 0) {
            return nominations[at];
        }
        nominations = inserted(nominations, -at - 1, blank);
        return blank;
    }

    private static <T> T[] inserted(T[] facts, int at, T fact) {
        T[] longer = Arrays.copyOf(facts, facts.length + 1);
        System.arraycopy(facts, at, longer, at + 1, facts.length - at);
        longer[at] = fact;
        return longer;
    }

    void hold(HeldEvent event) {
        if (held.isEmpty()) {
            held = new ArrayList<>();
        }
        held.add(event);
    }

    boolean isEnrolled() {
        return enrollment != null && enrollment.stands();
    }

    boolean isIndex() {
        return enrollment != null && enrollment.isIndex();
    }

    /**
     * Whether they were assigned as an index, to all appearances, and are not enrolled as one. If they counted as a member
     * under control alone, the open counts would tell their arm.
     */
    boolean isAssignedAsIndex() {
        return arm() != null
                && !isIndex()
                && ((enrollment != null && enrollment.wasEverIndex()) || (namesOthers && !isEnrolled()));
    }

    @Nullable
    String attribute(String name) {
        return enrollment == null ? null : enrollment.attribute(name);
    }

    @Nullable
    Arm arm() {
        return assignment == null ? null : assignment.arm();
    }

    /** The date of their own assignment, or {@link Fact#NEVER}. */
    long assignedAt() {
        return assignment == null ? Fact.NEVER : assignment.occurredAt();
    }

    /** Null while they are in follow-up. */
    Disposition.@Nullable Status status() {
        return disposition == null ? null : disposition.status();
    }

    boolean withholdsData() {
        return disposition != null && disposition.withholds();
    }

    /** Those that an analysis or a model may read. */
    OutcomeFact[] usableOutcomes() {
        return withholdsData() ? NO_OUTCOMES : outcomes;
    }

    /** Gives each fact that has been stated or retracted. */
    void forEachFact(Consumer<Fact> reader) {
        for (Fact fact : new @Nullable Fact[] {enrollment, assignment, disposition}) {
            if (fact != null) {
                reader.accept(fact);
            }
        }
        for (Fact[] facts : new Fact[][] {nominations, outcomes, adverseEvents}) {
            for (Fact fact : facts) {
                reader.accept(fact);
            }
        }
    }

    /** The outcome that an analysis of one visit uses, or NaN if there is none that it can. */
    double outcome(Analysis analysis) {
        for (OutcomeFact fact : usableOutcomes()) {
            if (fact.isFor(analysis) && fact.suits(analysis)) {
                return fact.value();
            }
        }
        return Double.NaN;
    }

    /** The covariates that this person supplies in one role, with NaN for any lacking and 0 for the other role's. */
    double[] covariates(Analysis analysis, boolean asIndex) {
        if (analysis.adjustFor().isEmpty()) {
            return NO_COVARIATES;
        }
        double[] values = new double[analysis.adjustFor().size()];
        for (int a = 0; a < values.length; a++) {
            Covariate covariate = analysis.adjustFor().get(a);
            values[a] = covariate.ofIndex() == asIndex ? value(covariate) : 0;
        }
        return values;
    }

    /** NaN if they lack it. */
    double value(Covariate covariate) {
        if (covariate.visit() == null) {
            return covariate.value(attribute(covariate.source()));
        }
        for (OutcomeFact fact : usableOutcomes()) {
            if (fact.stands() && covariate.isOutcome(fact.outcome, fact.visit)) {
                return fact.value();
            }
        }
        return Double.NaN;
    }

    /** How many other indexes name this person. */
    int namingIndexes() {
        int count = 0;
        for (NominationFact nomination : nominations) {
            count += byAnotherIndex(nomination) ? 1 : 0;
        }
        return count;
    }

    /** The index who named this person first, or null if they are no egonetwork's member. Ties go to the least id. */
    @Nullable
    String firstIndex() {
        NominationFact first = firstNomination();
        return first == null ? null : first.ego;
    }

    @Nullable
    NominationFact firstNomination() {
        return isIndex() || arm() == Arm.TREATMENT || isAssignedAsIndex() ? null : earliestNomination();
    }

    /** The first by another index, whether or not that makes them a member. */
    @Nullable
    NominationFact earliestNomination() {
        NominationFact first = null;
        for (NominationFact nomination : nominations) {
            if (byAnotherIndex(nomination) && (first == null || nomination.time() < first.time())) {
                first = nomination;
            }
        }
        return first;
    }

    private boolean byAnotherIndex(NominationFact nomination) {
        return nomination.stands() && nomination.byIndex && !nomination.ego.equals(id);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeBoolean(namesOthers);
        for (Fact fact : new @Nullable Fact[] {enrollment, assignment}) {
            out.writeBoolean(fact != null);
            if (fact != null) {
                fact.write(out);
            }
        }
        out.writeInt(nominations.length);
        for (NominationFact nomination : nominations) {
            out.writeUTF(nomination.ego);
            nomination.write(out);
        }
        out.writeInt(outcomes.length);
        for (OutcomeFact outcome : outcomes) {
            out.writeUTF(outcome.outcome);
            out.writeUTF(outcome.visit);
            outcome.write(out);
        }
        out.writeBoolean(disposition != null);
        if (disposition != null) {
            disposition.write(out);
        }
        out.writeInt(adverseEvents.length);
        for (AdverseEventFact adverse : adverseEvents) {
            out.writeUTF(adverse.id);
            adverse.write(out);
        }
        out.writeInt(held.size());
        for (HeldEvent event : held) {
            event.write(out);
        }
    }

    @Override
    public void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        namesOthers = format > 2 && in.readBoolean();
        enrollment = in.readBoolean() ? filled(new EnrollmentFact(), in, format) : null;
        assignment = in.readBoolean() ? filled(new AssignmentFact(), in, format) : null;
        nominations = new NominationFact[in.readInt()];
        for (int i = 0; i < nominations.length; i++) {
            nominations[i] = filled(new NominationFact(in.readUTF()), in, format);
        }
        outcomes = new OutcomeFact[in.readInt()];
        for (int i = 0; i < outcomes.length; i++) {
            outcomes[i] = filled(new OutcomeFact(in.readUTF(), in.readUTF()), in, format);
        }
        if (format > 2) {
            disposition = in.readBoolean() ? filled(new DispositionFact(), in, format) : null;
            adverseEvents = new AdverseEventFact[in.readInt()];
            for (int i = 0; i < adverseEvents.length; i++) {
                adverseEvents[i] = filled(new AdverseEventFact(in.readUTF()), in, format);
            }
            for (int left = in.readInt(); left > 0; left--) {
                hold(HeldEvent.read(in));
            }
        }
    }

    private static <F extends Fact> F filled(F blank, DataInput in, int format) throws IOException {
        blank.read(in, format);
        return blank;
    }
}
