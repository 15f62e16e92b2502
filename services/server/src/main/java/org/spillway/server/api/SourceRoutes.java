package org.spillway.server.api;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Page;
import org.spillway.server.openapi.Content;
import org.spillway.server.source.SourceStatus;
import org.spillway.server.submission.Upload;
import org.spillway.server.submission.UploadJson;
import org.spillway.server.submission.Uptake;

/** The routes that take mapped submissions, and show how the live sources are doing. */
final class SourceRoutes {
    private SourceRoutes() {}

    static List<Route> routes() {
        return Stream.of(
                        Route.post(
                                        "/trials/{id}/submissions",
                                        Permission.SEND_EVENTS,
                                        "Send submissions: each replaces its earlier version",
                                        Content.json(Uptake.class),
                                        SourceRoutes::upload)
                                .parameter("dry_run", "If true, store nothing, and only say what would change.")
                                .taking(Content.written("Submissions", "application/json")),
                        Route.get(
                                "/sources",
                                Permission.READ_OPEN,
                                "List the live sources",
                                Content.page(SourceStatus.class),
                                call -> list(call, call.caller()::reaches)),
                        Route.get(
                                "/trials/{id}/sources",
                                Permission.READ_OPEN,
                                "List a trial's live sources",
                                Content.page(SourceStatus.class),
                                call -> list(call, call.trial()::equals)))
                .map(Route::onIntake)
                .toList();
    }

    private static void upload(Call call) {
        String trial = call.trial();
        boolean dryRun = call.flag("dry_run");
        ZoneId zone = call.backend().protocols().zone(trial);
        Upload upload = UploadJson.read(RequestBody.text(call.http(), RequestBody.LARGEST), trial, zone);
        call.answer(200, call.backend().sources().submissions().take(trial, upload, dryRun));
    }

    private static void list(Call call, Predicate<String> ofTrial) {
        call.answer(200, new Page<>(call.backend().sources().statuses(ofTrial), null));
    }
}
