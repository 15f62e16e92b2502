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
import org.spillway.server.monitor.Overruled;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.ProtocolInForce;
import org.spillway.server.openapi.BodyContent;
import org.spillway.server.submission.FactChanges;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.server.submission.UploadHistory;
import org.spillway.server.submission.Uploads;
import org.spillway.server.upload.FileHeader;
import org.spillway.server.upload.UploadForm;
import org.spillway.server.upload.UploadPreview;
import org.spillway.server.upload.UploadedEvents;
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
                                .parameter("dry_run", "If true, store nothing, and say what the file would change.")
                                .taking(FORM)
                                .answering(200, 409),
                        Route.get(
                                "/trials/{id}/files",
                                Permission.SEND_EVENTS,
                                "List each source's last upload, newest first",
                                BodyContent.page(UploadHistory.Upload.class),
                                call -> call.answer(
                                        200, Page.whole(uploads(call).list(call.trial())))),
                        Route.post(
                                        "/trials/{id}/files/{upload}/undo",
                                        Permission.SEND_EVENTS,
                                        "Take a source's last upload back",
                                        BodyContent.json(Uploaded.class),
                                        UploadRoutes::undo)
                                .parameter("dry_run", "If true, store nothing, and say what would change.")
                                .answering(200, 409),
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
        Uploads.Taken taken = contents.batch() == null
                ? null
                : uploads(call)
                        .take(
                                trial,
                                contents.asSource(
                                        form,
                                        subjects -> call.backend().standing().of(trial, subjects)),
                                dryRun);
        List<Overruled> overruled = dryRun ? null : call.backend().events().send(trial, contents.plain(), true);
        if (taken != null) {
            overruled = Stream.of(taken.result().overruled(), overruled)
                    .flatMap(Stream::ofNullable)
                    .flatMap(List::stream)
                    .toList();
        }
        List<Event> events = Stream.concat(
                        contents.plain().stream(), taken == null ? Stream.empty() : taken.events().stream())
                .toList();
        return new Uploaded(
                trial,
                contents.file(),
                dryRun,
                contents.counts(),
                contents.warnings(),
                taken == null || contents.isTable() ? null : taken.result().submissions(),
                dryRun ? effect(call, events) : null,
                taken == null ? null : SourceChange.of(taken),
                overruled);
    }

    private static void undo(ApiRequest call) {
        boolean dryRun = call.flag("dry_run");
        String id = call.http().pathParam("upload");
        String file = uploads(call).list(call.trial()).stream()
                .filter(upload -> upload.id().equals(id))
                .map(UploadHistory.Upload::file)
                .findFirst()
                .orElseThrow(() -> new ApiException(404, "That is not the last upload to any of the trial's sources."));
        Uploads.Taken taken = uploads(call)
                .undo(call.trial(), id, dryRun)
                .orElseThrow(() ->
                        new ApiException(409, "That upload has been undone already, or its source has changed since."));
        call.answer(
                200,
                new Uploaded(
                        call.trial(),
                        file,
                        dryRun,
                        Map.of(),
                        List.of(),
                        null,
                        dryRun ? effect(call, taken.events()) : null,
                        SourceChange.of(taken),
                        taken.result().overruled()));
    }

    private static Uploads uploads(ApiRequest call) {
        return new Uploads(call.backend().sources().submissions());
    }

    private static @Nullable UploadPreview effect(ApiRequest call, List<Event> events) {
        if (!call.mayRead(View.OPEN) || call.backend().results() == null || protocol(call) == null) {
            return null;
        }
        call.freshness().refresh(call.trial());
        return call.backend().ledger().onCopy(call.trial(), fold -> UploadPreview.of(fold, events));
    }

    /**
     * What a file held.
     *
     * @param submissions null unless it is a field app's export
     * @param effect null except in a dry run by a caller who may read the open view, on a process with a monitor
     * @param source null for a file of events
     * @param overruled null unless it is known which statements are
     */
    record Uploaded(
            String trial,
            String file,
            boolean dryRun,
            Map<String, Long> events,
            List<String> warnings,
            SubmissionResult.@Nullable Counts submissions,
            @Nullable UploadPreview effect,
            @Nullable SourceChange source,
            @Nullable List<Overruled> overruled) {}

    /**
     * What it does to its source.
     *
     * @param upload its id, by which it can be undone. Null before it is stored
     * @param retractionsToConfirm what most_retractions must be for it to be taken, or 0 if that need not be given
     */
    record SourceChange(
            String name,
            @Nullable String upload,
            Map<String, SubmissionResult.OfType> facts,
            FactChanges listed,
            long retractionsToConfirm) {
        static SourceChange of(Uploads.Taken taken) {
            return new SourceChange(
                    taken.result().source(),
                    taken.upload(),
                    taken.result().facts(),
                    taken.changes(),
                    taken.result().retractionsToConfirm());
        }
    }
}
