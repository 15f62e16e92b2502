package org.spillway.server.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spillway.avro.Receipt;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Arm;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.randomize.RandomizationAudit;
import org.spillway.trial.randomize.RandomizationList;

/** The routes that randomize an index, and that verify the list. */
final class RandomizationRoutes {
    private RandomizationRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.post(
                                "/trials/{id}/randomizations",
                                Permission.RANDOMIZE,
                                "Give an enrolled index an arm. To ask again gives the same one",
                                BodyContent.json(Randomized.class),
                                RandomizationRoutes::randomize)
                        .taking(BodyContent.written("RandomizationRequest", "application/json"))
                        .answering(200, 409)
                        .servedBy(ServiceRole.serving()),
                Route.get(
                        "/trials/{id}/randomizations",
                        Permission.READ_CLOSED,
                        "List the randomizations, and verify them against their seed",
                        BodyContent.json(RandomizationAudit.class),
                        RandomizationRoutes::verify,
                        "format"));
    }

    private static void randomize(ApiRequest call) {
        String trial = call.trial();
        String participant = call.body("participant_id").get("participant_id").label();
        if (call.backend().protocols().current(trial).isEmpty()) {
            throw ApiException.noSuchTrial(trial);
        }
        Receipt receipt;
        try {
            receipt = call.freshness()
                    .ask(new Message.Request(
                            trial,
                            ResultRefresher.newId(),
                            Message.Action.RANDOMIZE,
                            call.caller().actor(),
                            participant,
                            null));
        } catch (UnavailableException e) {
            throw new UnavailableException(
                    e.getMessage()
                            + " It is not known whether they were randomized. Ask again: nobody can get two arms.",
                    e);
        }
        if (Message.Request.STALE.equals(receipt.getRefusal())) {
            throw new UnavailableException("Not randomized: " + receipt.getRefusal() + ".");
        }
        if (receipt.getRefusal() != null) {
            throw new ApiException(409, "Not randomized: " + receipt.getRefusal() + ".");
        }
        call.answer(
                200, new Randomized(participant, receipt.getArm(), receipt.getStratum(), receipt.getRandomizedAt()));
    }

    /** The places are read before the assignments and the seeds that they rest on. */
    private static void verify(ApiRequest call) {
        String trial = call.protocol().trial();
        LedgerReplays ledger = call.ledger();
        List<Randomization> made = ledger.records(trial, Topic.RANDOMIZATIONS, Randomization.class);
        call.freshness().refresh(trial);
        Map<String, Arm> standing = ledger.onLatest(
                trial,
                replay -> replay.people().all().stream()
                        .filter(person -> person.isIndex() && person.arm() != null)
                        .collect(Collectors.toMap(
                                ParticipantReader.Person::id, person -> requireNonNull(person.arm()))));
        RandomizationAudit audit = RandomizationAudit.of(
                ledger.records(trial, Topic.SEEDS, RandomizationList.class),
                made,
                call.monitor().status(trial),
                standing);
        ListFormat.answer(call, audit, OversightDocuments.randomizations(trial, audit), "randomizations");
    }

    /** The stratum has the index's values of the protocol's strata. */
    record Randomized(String participantId, String arm, List<String> stratum, String randomizedAt) {}
}
