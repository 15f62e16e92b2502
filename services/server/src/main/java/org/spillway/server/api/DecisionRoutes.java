package org.spillway.server.api;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Receipt;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.AuditAction;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.View;
import org.spillway.trial.status.Decision;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.ProtocolAmendment;
import org.spillway.trial.status.TrialStatus;

/** The routes that lock and unlock a trial, close its subgroups, and tell how it has been steered. */
final class DecisionRoutes {
    private DecisionRoutes() {}

    static List<Route> routes() {
        BodyContent status = BodyContent.json(TrialStatus.class);
        return List.of(
                Route.post(
                                "/trials/{id}/lock",
                                Permission.RUN_MEETINGS,
                                "Lock the trial, and store its final reports as its last meeting",
                                BodyContent.json(Meeting.class),
                                DecisionRoutes::lock)
                        .taking(BodyContent.written("LockRequest", "application/json"))
                        .answering(201, 409),
                Route.get(
                        "/trials/{id}/lock",
                        Permission.READ_OPEN,
                        "Get whether the trial is locked, with the decisions so far. Closed subgroups are in the closed view",
                        status,
                        DecisionRoutes::status,
                        "view",
                        "fresh",
                        "format"),
                Route.post(
                                "/trials/{id}/unlock",
                                Permission.RUN_MEETINGS,
                                "Unlock the trial, which applies the events that came meanwhile",
                                status,
                                DecisionRoutes::unlock)
                        .taking(BodyContent.written("UnlockRequest", "application/json"))
                        .answering(200, 409),
                Route.post(
                                "/trials/{id}/subgroup-closures",
                                Permission.RUN_MEETINGS,
                                "Close a subgroup to enrolment, or reopen it",
                                status,
                                DecisionRoutes::close)
                        .taking(BodyContent.written("ClosureRequest", "application/json"))
                        .answering(200, 409),
                Route.get(
                        "/trials/{id}/amendments",
                        Permission.READ_PROTOCOL,
                        "List the amendments of the protocol",
                        BodyContent.page(ProtocolAmendment.class),
                        DecisionRoutes::amendments,
                        "fresh",
                        "format"));
    }

    /** A lock whose meeting was not stored, as after a crash, is finished by asking again. */
    private static void lock(ApiRequest call) {
        DocumentNode body = call.body("reason", "cutoff", "look");
        String reason = reason(body);
        boolean look = body.get("look").flag(false);
        MeetingWriter writer = new MeetingWriter(call, MeetingRoutes.cutoff(body));
        String trial = call.trial();
        if (!call.monitor().status(trial).locked()) {
            decide(call, Decision.Kind.LOCK, reason, null, null);
        }
        int locks = call.monitor().status(trial).locks();
        String name = MeetingWriter.FINAL + (locks > 1 ? "-" + locks : "");
        if (call.monitor().meetings().named(trial, name).isPresent()) {
            throw new ApiException(
                    409,
                    "The trial is locked already. Its final reports are those of the meeting " + Spelling.quote(name)
                            + ".");
        }
        try {
            if (look && call.monitor().looks(trial).stream().noneMatch(Look::last)) {
                writer.look(true);
            }
        } catch (ApiException e) {
            throw new ApiException(
                    409,
                    "The trial is locked, and has no final report yet. " + e.getMessage()
                            + " Ask again without a look.");
        }
        call.answer(201, writer.hold(name, null));
    }

    private static void unlock(ApiRequest call) {
        call.answer(200, decide(call, Decision.Kind.UNLOCK, reason(call.body("reason")), null, null));
    }

    private static void close(ApiRequest call) {
        DocumentNode body = call.body("subgroup", "analysis", "reason", "reopen");
        String subgroup = body.get("subgroup").label();
        String reason = reason(body);
        boolean reopen = body.get("reopen").flag(false);
        String trial = call.protocol().trial();
        call.freshness().refresh(trial);
        List<Analysis> divided = call.protocol().analyses().stream()
                .filter(analysis -> !analysis.subgroupBy().isEmpty())
                .toList();
        if (divided.isEmpty()) {
            throw new ApiException(409, "No analysis of the protocol has subgroups.");
        }
        String analysis = body.get("analysis").or(divided.get(0).name(), DocumentNode::label);
        if (!reopen) {
            checkIsKnown(call, analysis, subgroup, divided);
        }
        call.answer(
                200,
                decide(
                        call,
                        reopen ? Decision.Kind.REOPEN_SUBGROUP : Decision.Kind.CLOSE_SUBGROUP,
                        reason,
                        analysis,
                        subgroup));
    }

    /** A misspelt one would close nothing. */
    private static void checkIsKnown(ApiRequest call, String analysis, String subgroup, List<Analysis> divided) {
        Analysis plan = divided.stream()
                .filter(one -> one.name().equals(analysis))
                .findFirst()
                .orElseThrow(() -> new InputException(Spelling.unknown(
                        "analysis",
                        analysis,
                        divided.stream().map(Analysis::name).toList())));
        Set<String> known = new TreeSet<>(plan.subgroups());
        known.addAll(call.ledger()
                .onLatest(
                        call.trial(),
                        replay -> replay.people().all().stream()
                                .filter(ParticipantReader.Person::isIndex)
                                .flatMap(index -> Stream.ofNullable(plan.subgroupOf(index::attribute)))
                                .collect(Collectors.toSet())));
        if (!known.contains(subgroup)) {
            throw new InputException(
                    known.isEmpty() ? "no index is in a subgroup yet" : Spelling.unknown("subgroup", subgroup, known));
        }
        call.http().header("Spillway-Warning", OversightDocuments.closing(call.protocol()));
    }

    private static String reason(DocumentNode body) {
        return body.get("reason").scalar(text -> Limits.note("reason", text));
    }

    private static TrialStatus decide(
            ApiRequest call, Decision.Kind kind, String reason, @Nullable String analysis, @Nullable String subgroup) {
        String trial = call.protocol().trial();
        AuditAction.Actor by = call.caller().actor();
        Receipt receipt = call.freshness()
                .ask(new Decision(
                        trial,
                        ResultRefresher.newId(),
                        Spelling.code(kind),
                        reason,
                        analysis,
                        subgroup,
                        by.name(),
                        by.id(),
                        by.role()));
        if (receipt.getRefusal() != null) {
            throw new ApiException(409, "Nothing was done: " + receipt.getRefusal() + ".");
        }
        call.freshness().refresh(trial);
        return call.monitor().status(trial);
    }

    private static void status(ApiRequest call) {
        View view = call.view();
        TrialStatus whole = call.monitor().status(call.knownTrial());
        TrialStatus status = view == View.CLOSED ? whole : whole.withoutSubgroups();
        ListFormat.answer(call, status, OversightDocuments.status(status), "decisions");
    }

    private static void amendments(ApiRequest call) {
        String trial = call.protocol().trial();
        List<ProtocolAmendment> amendments = call.monitor().oversight(trial).amendments();
        ListFormat.answer(call, Page.whole(amendments), OversightDocuments.amendments(trial, amendments), "amendments");
    }
}
