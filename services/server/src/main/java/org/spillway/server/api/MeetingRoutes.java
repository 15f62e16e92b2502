package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.MeetingIndex;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.View;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.MeetingRecord;

/** The routes for a board's meetings. */
final class MeetingRoutes {
    private MeetingRoutes() {}

    /** The forms in which a meeting's report is stored. */
    enum Form {
        HTML,
        JSON,
        DOCUMENT
    }

    static List<Route> routes() {
        return List.of(
                Route.post(
                                "/trials/{id}/meetings",
                                Permission.RUN_MEETINGS,
                                "Hold a meeting: store both reports on a data set, and optionally take its look",
                                BodyContent.json(Meeting.class),
                                MeetingRoutes::hold)
                        .taking(BodyContent.written("MeetingRequest", "application/json"))
                        .answering(201, 409),
                Route.get(
                        "/trials/{id}/meetings",
                        Permission.READ_OPEN,
                        "List the meetings",
                        BodyContent.page(Meeting.class),
                        MeetingRoutes::list,
                        "view",
                        "format"),
                Route.get(
                                "/trials/{id}/meetings/{name}/report",
                                Permission.READ_OPEN,
                                "Get a meeting's report, byte for byte as it was issued",
                                BodyContent.media("text/html", "application/json"),
                                MeetingRoutes::report,
                                "view")
                        .parameter("format", "html (the default), json or document."),
                Route.post(
                                "/trials/{id}/meetings/{name}/decision",
                                Permission.RUN_MEETINGS,
                                "Record the board's decision. An earlier one is kept beside it",
                                BodyContent.json(Meeting.class),
                                MeetingRoutes::decide)
                        .taking(BodyContent.written("BoardDecisionRequest", "application/json")));
    }

    private static void hold(ApiRequest call) {
        DocumentNode body = call.body("name", "cutoff", "as_of", "look", "last");
        String name = body.get("name").scalar(MeetingWriter::name);
        boolean last = body.get("last").flag(false);
        boolean look = body.get("look").flag(last);
        body.get("last").require(look || !last, "last is for a meeting with a look");
        DocumentNode asOf = body.get("as_of");
        asOf.require(!look || asOf.isAbsent(), "a look is taken on the latest data, so it does not go with as_of");
        MeetingWriter writer = new MeetingWriter(call, cutoff(body));
        writer.checkIsNew(name);
        if (look) {
            writer.look(last);
        }
        call.answer(
                201,
                writer.hold(
                        name,
                        asOf.isAbsent()
                                ? null
                                : Long.valueOf((long) asOf.number(
                                        offset -> offset >= 0 && offset == Math.rint(offset), "a ledger offset"))));
    }

    static @Nullable LocalDate cutoff(DocumentNode body) {
        return body.get("cutoff").isAbsent() ? null : body.get("cutoff").scalar(text -> Times.date("cutoff", text));
    }

    private static void list(ApiRequest call) {
        View view = call.view();
        String trial = call.knownTrial();
        call.catchUp();
        List<Meeting> meetings = call.monitor().meetings().of(trial).stream()
                .map(meeting -> meeting.in(view))
                .toList();
        ListFormat.answer(call, Page.whole(meetings), OversightDocuments.meetings(trial, meetings), "meetings");
    }

    private static Meeting named(ApiRequest call) {
        String trial = call.knownTrial();
        String name = call.http().pathParam("name");
        call.catchUp();
        MeetingIndex meetings = call.monitor().meetings();
        List<String> names = meetings.of(trial).stream().map(Meeting::name).toList();
        return meetings.named(trial, name)
                .orElseThrow(() -> new ApiException(
                        404,
                        names.isEmpty() ? "The trial has had no meeting." : Spelling.unknown("meeting", name, names)));
    }

    private static void report(ApiRequest call) {
        View view = call.view();
        Form form = Spelling.choice("format", call.query("format", "html"), Form.class);
        Meeting meeting = named(call);
        MeetingRecord.Issued issued = call.monitor().meetings().issued(meeting, view);
        String stem =
                (meeting.trial() + "-" + meeting.name()).replaceAll("[^A-Za-z0-9._-]", "_") + "-" + Spelling.of(view);
        if (form == Form.HTML) {
            // The page carries its own policy, which only a header can add this to.
            call.http().header("Content-Security-Policy", "frame-ancestors 'none'");
            call.attach(
                    "text/html; charset=utf-8", stem + ".html", issued.html().getBytes(UTF_8));
        } else {
            call.attach(
                    "application/json",
                    stem + ".json",
                    (form == Form.JSON ? issued.report() : issued.document()).getBytes(UTF_8));
        }
    }

    private static void decide(ApiRequest call) {
        DocumentNode body = call.body("decision", "note");
        String decision = Spelling.of(body.get("decision")
                .<MeetingRecord.Verdict>scalar(text -> Spelling.choice("decision", text, MeetingRecord.Verdict.class)));
        String note = body.get("note").isAbsent() ? null : body.get("note").scalar(text -> Limits.note("note", text));
        Meeting meeting = named(call);
        call.backend()
                .access()
                .audit()
                .record(call.caller(), AuditAction.RECORD_DECISION, meeting.trial(), "meeting " + meeting.name());
        call.backend()
                .intake()
                .writeResult(
                        Topic.MEETINGS,
                        meeting.trial(),
                        new MeetingRecord(
                                meeting.trial(),
                                meeting.name(),
                                ResultRefresher.newId(),
                                call.backend().clock().instant().toString(),
                                call.caller().name(),
                                null,
                                decision,
                                note));
        call.answer(200, named(call));
    }
}
