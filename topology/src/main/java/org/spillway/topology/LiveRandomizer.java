package org.spillway.topology;

import java.security.SecureRandom;
import java.time.Instant;
import org.spillway.avro.Receipt;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Receipts;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Candidate;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.randomize.RandomizationList;
import org.spillway.trial.randomize.Randomizer;

/**
 * One trial's randomizations in the stream. The place, its record, the assignment and the receipt are written in one
 * transaction, so a crash leaves all or none, and nobody hears an arm before the commit.
 */
final class LiveRandomizer {
    private static final SecureRandom ENTROPY = new SecureRandom();

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final TopicOutput output;

    LiveRandomizer(String id, StreamStore store, Fold fold, TopicOutput output) {
        this.id = id;
        this.store = store;
        this.fold = fold;
        this.output = output;
    }

    /** For a trial that is settled, and not being rebuilt. */
    void randomize(Message.Request request, long receivedAt) {
        Receipt receipt;
        try {
            receipt = Receipts.of(request.id(), place(request, receivedAt));
        } catch (InputException e) {
            receipt = Receipts.of(id, request.id(), String.valueOf(e.getMessage()));
            audit(AuditAction.RANDOMIZATION_REFUSED, request, String.valueOf(e.getMessage()));
        }
        output.send(Topic.RECEIPTS, id, receipt);
    }

    private Randomization place(Message.Request request, long receivedAt) {
        Message.Request.checkIsRecent(receivedAt, output.now());
        String participant = request.participant();
        Protocol protocol = fold.protocol();
        if (participant == null || protocol == null) {
            throw new InputException(protocol == null ? "the trial has no protocol" : "participant_id is missing");
        }
        Randomizer.Store places = store.randomizations();
        RandomizationList before = places.list();
        boolean repeat = places.of(participant) != null;
        Candidate person = Candidate.of(store, participant);
        AuditAction.Actor by = request.by();
        Randomization made = new Randomizer(places, ENTROPY::nextBytes)
                .randomize(
                        participant,
                        person,
                        protocol,
                        fold.status(),
                        new Randomizer.Asker(by.name(), by.id(), by.isOwner()),
                        output.now());
        RandomizationList list = places.list();
        if (list != null && !list.equals(before)) {
            output.sendResult(Topic.SEEDS, id, list);
            audit(
                    AuditAction.START_RANDOMIZATION_LIST,
                    request,
                    "list " + list.list() + ", whose seed has the sha256 " + list.commitment());
        }
        if (!repeat) {
            output.sendResult(Topic.RANDOMIZATIONS, id, made);
        }
        // It may be on its way, or have been retracted. To state it again does no harm.
        if (person.arm() == null) {
            long time = Math.max(Times.micros(Instant.parse(made.time())), person.assignmentTime() + 1);
            output.send(Topic.ASSIGNMENTS, id, new Message.Statement(id, made.assignment(time)).toAvro());
        }
        audit(AuditAction.RANDOMIZE, request, Spelling.quote(participant) + (repeat ? ", asked again" : ""));
        return made;
    }

    private void audit(AuditAction action, Message.Request request, String detail) {
        output.send(Topic.AUDIT, id, action.by(request.by(), id, output.now(), detail));
    }
}
