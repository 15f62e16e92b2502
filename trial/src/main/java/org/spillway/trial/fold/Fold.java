package org.spillway.trial.fold;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.status.Decision;
import org.spillway.trial.status.TrialStatus;
import org.spillway.trial.version.Versions;

/**
 * Folds one trial's protocols and events into its store. The result depends on the last protocol and on the set of
 * events: not on their order, on repeats, or on how often the fold is settled.
 */
public final class Fold {
    private final String trial;
    private final TrialStore store;
    private final FindingListener listener;
    private final FoldSummary summary;
    private @Nullable Protocol protocol;
    private TotalsUpdater updater;
    private long arrivals;
    private TrialStatus status;
    private ObjLongConsumer<Event> released = this::apply;

    /** What the last event was about. */
    private @Nullable Fact weighed;

    private final Event.Visitor statements = new Event.Visitor() {
        @Override
        public void visit(Event.Enrollment enrollment) {
            enrol(enrollment);
        }

        @Override
        public void visit(Event.Nomination nomination) {
            nominate(nomination);
        }

        @Override
        public void visit(Event.Assignment assignment) {
            assign(assignment);
        }

        @Override
        public void visit(Event.Outcome outcome) {
            weighed = updater.openParticipant(outcome.participantId()).state(outcome);
        }

        @Override
        public void visit(Disposition disposition) {
            weighed = updater.openParticipant(disposition.participantId()).state(disposition);
        }

        @Override
        public void visit(AdverseEvent adverse) {
            weighed = updater.openParticipant(adverse.participantId()).state(adverse);
        }
    };

    /** If the store was built by another version of the fold, this starts to rebuild it. */
    public Fold(String trial, TrialStore store, FindingListener listener) {
        this.trial = trial;
        this.store = store;
        this.listener = listener;
        summary = store.summary();
        protocol = store.protocol();
        status = Objects.requireNonNullElseGet(store.status(), () -> TrialStatus.none(trial));
        updater = new TotalsUpdater(store, summary, protocol, listener);
        // Today's rules would take out of the totals what yesterday's never put in.
        if (summary.foldVersion != Versions.fold()) {
            summary.lacksFacts |= summary.foldVersion < Versions.oldestWholeFacts();
            startRebuild();
        }
    }

    /** A new trial in memory. */
    public static Fold inMemory(Protocol protocol) {
        Fold fold = new Fold(protocol.trial(), new MemoryStore(), FindingListener.NONE);
        fold.amend(protocol);
        return fold;
    }

    /** Takes an event in. Nothing is stored or counted until {@link #settle}. */
    public void apply(Event event) {
        event.accept(statements);
    }

    /**
     * The same for an event that was received at a known time, in microseconds.
     *
     * @return the time of the statement that overrules it, or null if it stands or says the same
     */
    public @Nullable Long apply(Event event, long receivedAt) {
        apply(event);
        Fact fact = requireNonNull(weighed);
        fact.received(receivedAt);
        return fact.overruled ? fact.time() : null;
    }

    /** The same for an event that has been applied before, and later ones since. */
    public void applyAgain(Event event, long receivedAt) {
        apply(event);
        if (requireNonNull(weighed).time() == event.recordedAt()) {
            weighed.received(receivedAt);
        }
    }

    /** Null if no look could be taken. */
    @Nullable
    LookedAtFact lookedAt(Event event) {
        return protocol == null || protocol.analyses().isEmpty()
                ? null
                : new LookedAtFact(event, updater, protocol.analyses().get(0));
    }

    private void enrol(Event.Enrollment enrollment) {
        Participant person = updater.openParticipant(enrollment.participantId());
        boolean wasIndex = person.isIndex();
        weighed = person.state(enrollment);
        if (person.isIndex() != wasIndex) {
            Egonetwork egonetwork = updater.openEgonetwork(person.id);
            egonetwork.egoIsIndex = person.isIndex();
            arrivals += wasIndex ? 0 : 1;
            for (String alter : egonetwork.named) {
                updater.openParticipant(alter).nominationBy(person.id).byIndex = person.isIndex();
            }
        }
    }

    private void assign(Event.Assignment assignment) {
        Participant person = updater.openParticipant(assignment.participantId());
        long before = person.assignedAt();
        weighed = person.state(assignment);
        boolean dated = person.assignedAt() != Fact.NEVER;
        if (dated || before != Fact.NEVER) {
            Egonetwork egonetwork = updater.openEgonetwork(person.id);
            egonetwork.assignedAt = person.assignedAt();
            egonetwork.assignmentStatedAt = dated ? weighed.firstStated() : Fact.NEVER;
            for (String alter : egonetwork.named) {
                updater.openParticipant(alter).nominationBy(person.id).follow(egonetwork);
            }
        }
    }

    private void nominate(Event.Nomination event) {
        Egonetwork egonetwork = updater.openEgonetwork(event.egoId());
        Participant alter = updater.openParticipant(event.alterId());
        NominationFact nomination = alter.nominationBy(egonetwork.id);
        if (nomination.time() == Fact.NEVER) {
            nomination.byIndex = egonetwork.egoIsIndex;
            nomination.follow(egonetwork);
            egonetwork.named.add(alter.id);
        }
        boolean stood = nomination.stands();
        nomination.state(event);
        weighed = nomination;
        if (!egonetwork.egoIsIndex) {
            updater.openParticipant(egonetwork.id).namesOthers = true;
        }
        if (nomination.stands() != stood && !alter.id.equals(egonetwork.id)) {
            egonetwork.nominations += stood ? -1 : 1;
        }
    }

    /** How often an event given to this object has made someone an index. It needs no settling. */
    public long arrivals() {
        return arrivals;
    }

    /** Brings the store up to date with the events applied. */
    public void settle() {
        updater.settle();
    }

    /**
     * Puts a protocol in force and starts to rebuild the analyses from the stored facts. Events may come meanwhile.
     *
     * @return false if it is the protocol already in force, or the trial is locked
     */
    public boolean amend(Protocol amended) {
        if (amended.equals(protocol) || status.locked()) {
            return false;
        }
        settle();
        startRebuild();
        protocol = amended;
        summary.version++;
        store.save(amended);
        updater = new TotalsUpdater(store, summary, amended, listener);
        updater.rows.startEmpty(summary);
        rebuildSome();
        return true;
    }

    public TrialStatus status() {
        return status;
    }

    /**
     * Takes a decision that stands at an offset of the ledger. After an unlock, a rebuild applies what the lock held.
     *
     * @return why it has no effect, or null if it has
     */
    public @Nullable String decide(Decision decision, long offset, long receivedAt) {
        String obstacle = status.obstacle(decision, protocol);
        if (obstacle == null) {
            summary.rebuiltTo = status.unappliedEvents() > 0 ? "" : summary.rebuiltTo;
            status = status.after(decision, offset, Times.instant(receivedAt));
            store.save(status);
        }
        return obstacle;
    }

    /** Keeps an event that comes while the trial is locked. A ledger that is read again holds none twice. */
    public void hold(Event event, long offset, long receivedAt) {
        if (offset > status.countedTo()) {
            List<String> people = event.participants();
            updater.openParticipant(people.get(people.size() - 1))
                    .hold(new HeldEvent(status.locks(), event, receivedAt));
            status = status.holding(offset);
            store.save(status);
        }
    }

    /** Has the events that an unlock lets go applied by this, which is given each with the time of its receipt. */
    public void releaseTo(ObjLongConsumer<Event> applier) {
        released = applier;
    }

    private void release(Participant person) {
        List<HeldEvent> held = person.held;
        person.held = List.of();
        for (HeldEvent one : held) {
            if (status.locked() && one.lock() == status.locks()) {
                person.hold(one);
            } else {
                released.accept(one.event(), one.receivedAt());
            }
        }
    }

    private void startRebuild() {
        store.clearTotals();
        summary.generation++;
        summary.foldVersion = Versions.fold();
        summary.rebuiltTo = "";
    }

    /**
     * Takes what a worker made of a model.
     *
     * @return false if it is a repeat, was overtaken, or is for a plan that is no longer in force
     */
    public boolean accept(ModelOutcome outcome) {
        ModelState held = models().get(outcome.model());
        boolean planned = protocol != null && protocol.models().stream().anyMatch(plan -> isFor(outcome, plan));
        if (!planned || (held != null && !held.isOlderThan(outcome))) {
            return false;
        }
        store.save(ModelState.after(held, outcome));
        return true;
    }

    private Map<String, ModelState> models() {
        Map<String, ModelState> models = new HashMap<>();
        for (ModelPlan plan : protocol == null ? List.<ModelPlan>of() : protocol.models()) {
            ModelState state = store.model(plan.name());
            if (state != null && isFor(state.latest(), plan)) {
                models.put(plan.name(), state);
            }
        }
        return models;
    }

    private static boolean isFor(ModelOutcome outcome, ModelPlan plan) {
        return plan.name().equals(outcome.model()) && plan.fingerprint().equals(outcome.plan());
    }

    /** True if the stored facts lack something, so that all the trial's events must be applied again. A repeat does no harm. */
    public boolean needsEventsAgain() {
        return summary.lacksFacts;
    }

    public void hasHadEventsAgain() {
        summary.lacksFacts = false;
    }

    public boolean isRebuilding() {
        return summary.rebuiltTo != null;
    }

    /** Takes a rebuild one step on. A stream does so in steps, because its transactions must stay short. */
    public void rebuildSome() {
        if (summary.rebuiltTo != null) {
            List<String> ids = store.participantsAfter(summary.rebuiltTo);
            for (String id : ids) {
                release(updater.openParticipant(id));
                // An ego who is no participant has findings too, and is reached only through those whom they name.
                for (NominationFact nomination : updater.openParticipant(id).nominations) {
                    updater.openEgonetwork(nomination.ego);
                }
            }
            summary.rebuiltTo = ids.isEmpty() ? null : ids.get(ids.size() - 1);
            settle();
        }
    }

    /** Settles, and finishes any rebuild. */
    public void complete() {
        settle();
        while (isRebuilding()) {
            rebuildSome();
        }
    }

    /** Takes the reading of the rows one step on, and says whether they are at hand. A stream does so in steps too. */
    public boolean loadRows() {
        settle();
        return updater.rows.load(store, summary);
    }

    /** Lets the rows go if memory runs short. The store must still have everyone. */
    public void releaseRows() {
        updater.rows.release();
    }

    public @Nullable Protocol protocol() {
        return protocol;
    }

    /** Current as of the last settling. */
    public FoldSummary summary() {
        return summary;
    }

    /** What a report is made from, which later events leave as it is. Settles, and finishes any rebuild, first. */
    public Snapshot snapshot() {
        settle();
        while (isRebuilding() || !loadRows()) {
            rebuildSome();
        }
        return new Snapshot(trial, protocol, summary.copy(), store.totals(), updater.rows.rows(), models());
    }
}
