package org.spillway.server.api;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Page;
import org.spillway.server.openapi.BodyContent;
import org.spillway.server.source.SourceStatus;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionBatchJson;
import org.spillway.server.submission.SubmissionResult;

/** The routes that take mapped submissions, and show how the live sources are doing. */
final class SourceRoutes {
    private SourceRoutes() {}

    static List<Route> routes() {
        return Stream.of(
                        Route.post(
                                        "/trials/{id}/submissions",
                                        Permission.SEND_EVENTS,
                                        "Send submissions: each replaces its earlier version",
                                        BodyContent.json(SubmissionResult.class),
                                        SourceRoutes::upload)
                                .parameter("dry_run", "If true, store nothing, and only say what would change.")
                                .taking(BodyContent.written("Submissions", "application/json"))
                                .answering(200, 409),
                        Route.get(
                                "/sources",
                                Permission.READ_OPEN,
                                "List the live sources",
                                BodyContent.page(SourceStatus.class),
                                call -> list(call, call.caller()::reaches)),
                        Route.get(
                                "/trials/{id}/sources",
                                Permission.READ_OPEN,
                                "List a trial's live sources",
                                BodyContent.page(SourceStatus.class),
                                call -> list(call, call.trial()::equals)))
                .map(Route::onIntake)
                .toList();
    }

    private static void upload(ApiRequest call) {
        String trial = call.trial();
        boolean dryRun = call.flag("dry_run");
        ZoneId zone = call.backend().protocols().zone(trial);
        SubmissionBatch upload =
                SubmissionBatchJson.read(RequestBody.text(call.http(), RequestBody.LARGEST), trial, zone);
        call.answer(200, call.backend().sources().submissions().take(trial, upload, dryRun));
    }

    private static void list(ApiRequest call, Predicate<String> ofTrial) {
        call.answer(200, new Page<>(call.backend().sources().statuses(ofTrial), null));
    }
}
