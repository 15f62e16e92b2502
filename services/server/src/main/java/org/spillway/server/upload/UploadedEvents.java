package org.spillway.server.upload;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EventFile;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.FlatFile;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.SettingsFile;
import org.spillway.ingest.files.TrialData;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionBatchJson;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;

/**
 * What an uploaded file states.
 *
 * @param export null unless the file is a field app's, whose events are sent by way of its submissions
 */
public record UploadedEvents(
        String file, List<Event> events, @Nullable SubmissionBatch export, List<String> warnings) {
    private static final int MOST_EVENTS = 500_000;
    private static final int MOST_WARNINGS = 100;

    private enum Flag {
        TRUE,
        FALSE
    }

    /** Reads all of the file by the trial's protocol, if it has one, or names its problems. */
    public static UploadedEvents read(
            UploadForm form, String trial, @Nullable Protocol stored, Map<String, String> environment, Instant now) {
        Set<String> warnings = new LinkedHashSet<>();
        if (stored == null) {
            warnings.add("The trial " + trial + " has no protocol yet, so its events will wait. Check its id.");
        }
        Protocol protocol =
                stored == null ? Protocol.of(trial, Protocol.DEFAULT_ALPHA, Design.DEFAULT, List.of()) : stored;
        ExportFormat format = form.choice("format", ExportFormat.class);
        SubmissionBatch export = format == null ? null : export(form, format, protocol, environment, warnings::add);
        List<Event> events = export == null
                ? events(form, protocol, now, warnings::add)
                : export.submissions().stream()
                        .flatMap(one -> one.facts().stream())
                        .toList();
        String name = Spelling.printable(form.file().name());
        if (events.size() > MOST_EVENTS) {
            throw new InputException(name, 0, "has more than " + MOST_EVENTS + " events. Use `spillway send`.");
        }
        return new UploadedEvents(
                name, events, export, warnings.stream().limit(MOST_WARNINGS).toList());
    }

    public Map<String, Long> counts() {
        return EventType.counts(events);
    }

    private static List<Event> events(UploadForm form, Protocol protocol, Instant now, Consumer<String> warnings) {
        String name = form.file().name().toLowerCase(Locale.ROOT);
        String named = form.text("table");
        EventType table = named == null ? null : Spelling.choice("table", named, EventType.class, EventType::plural);
        Function<Path, TrialData> data;
        if (table != null) {
            form.allowOnly("a table of " + table.plural(), List.of(List.of("table"), UploadForm.NOTATION));
            name = table.plural() + (name.endsWith(".xlsx") ? ".xlsx" : ".csv");
            data = path -> new TrialFolder(requireNonNull(path.getParent()));
        } else if (name.matches("(?s).*\\.(ndjson|jsonl|json)")) {
            form.allowOnly("a file of events", List.of());
            data = EventFile::new;
        } else {
            form.allowOnly("a flat file", List.of(UploadForm.COLUMNS, UploadForm.NOTATION));
            FlatColumns columns = form.columns();
            if (protocol.analyses().isEmpty()) {
                throw new InputException("the trial " + protocol.trial()
                        + " has no protocol yet, and a flat file is read by one. Check its id, or create it first.");
            }
            data = path -> new FlatFile(path, columns);
        }
        ValueNotation notation = form.notation();
        return TemporaryUpload.read(form.file(), name, warnings, (path, warn) -> {
            List<Event> events = new ArrayList<>();
            data.apply(path).read(protocol, new ReadContext(notation, now, warn), event -> {
                if (events.size() <= MOST_EVENTS) {
                    events.add(event);
                }
            });
            return events;
        });
    }

    private static SubmissionBatch export(
            UploadForm form,
            ExportFormat format,
            Protocol protocol,
            Map<String, String> environment,
            Consumer<String> warnings) {
        form.allowOnly("a field app's export", List.of(UploadForm.EXPORT));
        UploadForm.Part text = form.part("mapping");
        String source = source(form, format, text);
        Mapping mapping = text == null
                ? Mapping.NONE
                : TemporaryUpload.read(
                        text,
                        "mapping.yaml",
                        warnings,
                        (path, warn) -> Mapping.parse(
                                SettingsFile.read(path, warn, yaml -> yaml),
                                Spelling.printable(text.name()),
                                environment));
        UploadForm.Part file = form.file();
        List<Submission> submissions = TemporaryUpload.read(
                file, file.name(), warnings, (path, warn) -> SubmissionReader.read(format, path, mapping, warn));
        boolean complete = form.choice("complete", Flag.class) == Flag.TRUE;
        if (complete && submissions.isEmpty()) {
            throw new InputException(
                    Spelling.printable(file.name()), 0, "has no submissions, so complete would retract them all");
        }
        return SubmissionBatchJson.read(
                SubmissionBatchJson.write(source, submissions, complete ? List.of() : null),
                protocol.trial(),
                protocol.timezone());
    }

    /** The same default as that of {@code send}, so that either may follow the other. */
    private static String source(UploadForm form, ExportFormat format, UploadForm.@Nullable Part mapping) {
        String given = form.text("source");
        if (given != null) {
            return SubmissionBatch.sourceName(given);
        }
        String stem = mapping == null
                ? ""
                : "-" + mapping.name().replaceFirst("\\.[^.]*$", "").replace(' ', '-');
        try {
            return SubmissionBatch.sourceName(Spelling.of(format) + stem);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + ". Give one as source.");
        }
    }
}
