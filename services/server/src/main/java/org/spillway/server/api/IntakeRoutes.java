package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Overruled;
import org.spillway.server.monitor.ProtocolInForce;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.interim.LookHold;
import org.spillway.trial.interim.LookSchedule;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolChanges;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWarnings;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.View;

/** The routes that take protocols and events in. */
final class IntakeRoutes {
    private static final int LARGEST_PROTOCOL = 1 << 20;

    /** Headers must stay short. */
    private static final int MOST_LINES = 12;

    private static final int LONGEST_LINE = 240;

    private IntakeRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.put(
                                "/trials/{id}",
                                Permission.AMEND_PROTOCOL,
                                "Create a trial, or amend its protocol",
                                ResultRoutes.PROTOCOL,
                                IntakeRoutes::putProtocol)
                        .taking(BodyContent.written("Protocol", "application/yaml", "application/json"))
                        .answering(200, 201, 409)
                        .servedBy(ServiceRole.serving()),
                Route.post(
                                "/trials/{id}/protocol-preview",
                                Permission.AMEND_PROTOCOL,
                                "Check a protocol and say what it would change, without sending it",
                                BodyContent.json(ProtocolPreview.class),
                                IntakeRoutes::previewProtocol)
                        .taking(BodyContent.written("Protocol", "application/yaml", "application/json"))
                        .answering(200, 409)
                        .servedBy(ServiceRole.serving()),
                Route.post(
                                "/trials/{id}/events",
                                Permission.SEND_EVENTS,
                                "Send events: all are stored, or none",
                                BodyContent.json(Accepted.class),
                                IntakeRoutes::postEvents,
                                "check")
                        .taking(BodyContent.written("Events", "application/json", "application/x-ndjson"))
                        .answering(202)
                        .onIntake());
    }

    /** Answers once the protocol is in force, so that the next request finds it. */
    private static void putProtocol(ApiRequest call) {
        String trial = call.trial();
        Protocol protocol = ProtocolReader.read(RequestBody.text(call.http(), LARGEST_PROTOCOL), trial);
        Optional<Protocol> before = call.backend().protocols().current(trial).map(ProtocolInForce::protocol);
        refuseIfLocked(call, before, protocol);
        Message.Amendment amendment = new Message.Amendment(protocol);
        call.backend()
                .access()
                .audit()
                .record(call.caller(), AuditAction.SUBMIT_PROTOCOL, trial, amendment.fingerprint());
        call.backend().intake().send(List.of(amendment));
        call.freshness().refresh(trial);
        // It may have been locked meanwhile.
        refuseIfLocked(call, call.backend().protocols().current(trial).map(ProtocolInForce::protocol), protocol);
        before.ifPresent(old -> tell(call, "Spillway-Change", ProtocolChanges.between(old, protocol)));
        List<String> warnings = warnings(before, protocol);
        if (before.filter(old -> LookHold.NONE.amended(old, protocol) != LookHold.NONE)
                        .isPresent()
                && isLookDue(call, protocol)) {
            warnings.add(0, "under this amendment a look is due. It waits for a request, and no alpha has been spent.");
        }
        tell(call, "Spillway-Warning", warnings);
        ResultRoutes.answerProtocol(call, before.isEmpty() ? 201 : 200, trial);
    }

    private static void refuseIfLocked(ApiRequest call, Optional<Protocol> inForce, Protocol protocol) {
        if (call.backend().protocols().wasLocked(protocol.trial()) && !inForce.equals(Optional.of(protocol))) {
            throw new ApiException(
                    409,
                    "The trial is locked, so its protocol cannot be amended. A statistician can unlock it, with a reason.");
        }
    }

    private static List<String> warnings(Optional<Protocol> before, Protocol protocol) {
        List<String> warnings = new ArrayList<>(ProtocolWarnings.of(protocol, true));
        before.ifPresent(old -> warnings.addAll(ProtocolWarnings.ofAmendment(old, protocol)));
        return warnings;
    }

    private static void previewProtocol(ApiRequest call) {
        Protocol protocol = ProtocolReader.read(RequestBody.text(call.http(), LARGEST_PROTOCOL), call.trial());
        Optional<ProtocolInForce> inForce = call.backend().protocols().current(protocol.trial());
        Optional<Protocol> before = inForce.map(ProtocolInForce::protocol);
        refuseIfLocked(call, before, protocol);
        List<String> warnings = warnings(before, protocol);
        if (before.filter(old -> LookHold.NONE.amended(old, protocol) != LookHold.NONE)
                .isPresent()) {
            warnings.add(
                    "this changes when a look falls due, or what it tests. A look that it makes due will wait for a request.");
        }
        call.answer(
                200,
                new ProtocolPreview(
                        inForce.map(ProtocolInForce::version).orElse(null),
                        before.map(old -> ProtocolChanges.made(old, protocol)).orElse(List.of()),
                        warnings));
    }

    /** The version is that in force, or null if the protocol would create the trial. */
    record ProtocolPreview(@Nullable Integer version, List<String> changes, List<String> warnings) {}

    /** Only a monitor knows. The alert look_due says so too. */
    private static boolean isLookDue(ApiRequest call, Protocol protocol) {
        return call.backend().results() != null
                && call.monitor().report(protocol.trial(), View.OPEN).orElse(null) instanceof OpenReport open
                && !open.analyses().isEmpty()
                && new LookSchedule(
                                protocol,
                                call.monitor().looks(protocol.trial()),
                                open.analyses().get(0).reached())
                        .due()
                        .isPresent();
    }

    /** A header for each line, in which the percent sign and all but printable ASCII are percent-encoded. */
    private static void tell(ApiRequest call, String header, List<String> lines) {
        Stream.concat(
                        lines.stream().limit(MOST_LINES),
                        lines.size() > MOST_LINES
                                ? Stream.of("and " + (lines.size() - MOST_LINES) + " more")
                                : Stream.empty())
                .map(line -> Pattern.compile("[^ -$&-~]+")
                        .matcher(line)
                        .replaceAll(odd -> URLEncoder.encode(odd.group(), UTF_8)))
                .forEach(line -> call.http()
                        .res()
                        .addHeader(
                                header,
                                line.length() > LONGEST_LINE
                                        ? line.substring(0, LONGEST_LINE).replaceFirst("%.?$", "") + "..."
                                        : line));
    }

    private static void postEvents(ApiRequest call) {
        String trial = call.trial();
        ZoneId zone = call.backend().protocols().zone(trial);
        String body = RequestBody.text(call.http(), RequestBody.LARGEST);
        List<Event> events =
                EventReader.read(body, trial, zone, call.backend().events().stamps());
        boolean check = call.flag("check");
        if (check) {
            RequestCapacity.of(call.http()).waitForProcessor();
        }
        List<Overruled> overruled = call.backend().events().send(trial, events, check);
        boolean locked = call.backend().protocols().wasLocked(trial);
        call.answer(202, new Accepted(events.size(), overruled, locked, locked ? Route.LOCKED : null));
    }

    /** The list is null unless a processor has said which statements are overruled. There is a warning only if the trial is locked. */
    record Accepted(
            int accepted,
            @Nullable List<Overruled> overruled,
            boolean locked,
            @Nullable String warning) {}
}
