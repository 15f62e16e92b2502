package org.spillway.server.api;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.spillway.server.access.Permission;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** The routes that take protocols and events in. */
final class IntakeRoutes {
    private static final int LARGEST_PROTOCOL = 1 << 20;

    private final ReceiptTimes stamps = new ReceiptTimes();

    List<Route> routes() {
        return List.of(
                Route.put(
                                "/trials/{id}",
                                Permission.AMEND_PROTOCOL,
                                "Create a trial, or amend its protocol",
                                ResultRoutes.PROTOCOL,
                                IntakeRoutes::putProtocol)
                        .taking(BodyContent.written("Protocol", "application/yaml", "application/json"))
                        .answering(200, 201)
                        .servedBy(ServiceRole.serving()),
                Route.post(
                                "/trials/{id}/events",
                                Permission.SEND_EVENTS,
                                "Send events: all are stored, or none",
                                BodyContent.json(Accepted.class),
                                this::postEvents)
                        .taking(BodyContent.written("Events", "application/json", "application/x-ndjson"))
                        .answering(202)
                        .onIntake());
    }

    /** Answers once the protocol is in force, so that the next request finds it. */
    private static void putProtocol(ApiRequest call) {
        String trial = call.trial();
        Protocol protocol = ProtocolReader.read(RequestBody.text(call.http(), LARGEST_PROTOCOL), trial);
        boolean isNew = call.backend().protocols().current(trial).isEmpty();
        Message.Amendment amendment = new Message.Amendment(protocol);
        call.backend()
                .access()
                .audit()
                .record(call.caller(), AuditAction.SUBMIT_PROTOCOL, trial, amendment.fingerprint());
        call.backend().intake().send(List.of(amendment));
        call.freshness().refresh(trial);
        ResultRoutes.answerProtocol(call, isNew ? 201 : 200, trial);
    }

    private void postEvents(ApiRequest call) {
        String trial = call.trial();
        ZoneId zone = call.backend().protocols().zone(trial);
        String body = RequestBody.text(call.http(), RequestBody.LARGEST);
        Instant received = call.backend().clock().instant();
        List<Event> events = EventReader.read(body, trial, zone, () -> stamps.next(received));
        call.backend()
                .intake()
                .send(events.stream()
                        .map(event -> new Message.Statement(trial, event))
                        .toList());
        call.answer(202, new Accepted(events.size()));
    }

    record Accepted(int accepted) {}
}
