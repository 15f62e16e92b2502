package org.spillway.server.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.ProtocolInForce;
import org.spillway.server.openapi.BodyContent;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.server.upload.FileHeader;
import org.spillway.server.upload.UploadForm;
import org.spillway.server.upload.UploadPreview;
import org.spillway.server.upload.UploadedEvents;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.View;

/** The routes that take a file, as {@code send} does. */
final class UploadRoutes {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final BodyContent FORM = BodyContent.written("File", "multipart/form-data");

    /** A file's events are all held in memory, so uploads take turns. */
    private final Semaphore turn = new Semaphore(1, true);

    List<Route> routes() {
        return Stream.of(
                        Route.post(
                                        "/trials/{id}/files",
                                        Permission.SEND_EVENTS,
                                        "Upload a table, a file of events or a field app's export: all is stored, or none",
                                        BodyContent.json(Uploaded.class),
                                        call -> inTurn(call, form -> upload(call, form)))
                                .parameter("dry_run", "If true, store nothing, and say what the file would add.")
                                .taking(FORM),
                        Route.post(
                                        "/trials/{id}/files/header",
                                        Permission.SEND_EVENTS,
                                        "List a table's columns, and suggest which is which",
                                        BodyContent.json(FileHeader.class),
                                        call -> inTurn(call, form -> FileHeader.read(form, protocol(call))))
                                .taking(FORM))
                .map(Route::onIntake)
                .toList();
    }

    private void inTurn(ApiRequest call, Function<UploadForm, Object> work) {
        byte[] body = RequestBody.bytes(call.http(), RequestBody.LARGEST);
        Deadline.in(PATIENCE).await(turn::tryAcquire, "another upload to end");
        try {
            call.answer(200, work.apply(new UploadForm(call.http().contentType(), body)));
        } finally {
            turn.release();
        }
    }

    private static @Nullable Protocol protocol(ApiRequest call) {
        return call.backend()
                .protocols()
                .current(call.trial())
                .map(ProtocolInForce::protocol)
                .orElse(null);
    }

    private static Uploaded upload(ApiRequest call, UploadForm form) {
        String trial = call.trial();
        boolean dryRun = call.flag("dry_run");
        Protocol protocol = protocol(call);
        UploadedEvents contents = UploadedEvents.read(
                form, trial, protocol, System.getenv(), call.backend().clock().instant());
        SubmissionIntake submissions = call.backend().sources().submissions();
        SubmissionBatch export = contents.export();
        SubmissionResult result = export == null ? null : submissions.take(trial, export, dryRun);
        UploadPreview effect = null;
        if (dryRun
                && protocol != null
                && call.mayRead(View.OPEN)
                && call.backend().results() != null) {
            List<Event> events = export == null ? contents.events() : submissions.eventsFor(trial, export);
            call.freshness().refresh(trial);
            effect = call.backend().ledger().onCopy(trial, fold -> UploadPreview.of(fold, events));
        } else if (!dryRun && export == null) {
            call.backend()
                    .intake()
                    .send(contents.events().stream()
                            .map(event -> new Message.Statement(trial, event))
                            .toList());
        }
        return new Uploaded(
                trial,
                contents.file(),
                dryRun,
                contents.counts(),
                contents.warnings(),
                result == null ? null : result.submissions(),
                effect);
    }

    /**
     * What a file held.
     *
     * @param submissions null unless it is a field app's export
     * @param effect null except in a dry run by a caller who may read the open view, on a process with a monitor
     */
    record Uploaded(
            String trial,
            String file,
            boolean dryRun,
            Map<String, Long> events,
            List<String> warnings,
            SubmissionResult.@Nullable Counts submissions,
            @Nullable UploadPreview effect) {}
}
