package org.spillway.server.upload;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EventFile;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.FlatFile;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.SettingsFile;
import org.spillway.ingest.files.TrialData;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.ReplacementRule;
import org.spillway.server.submission.RetractionLimit;
import org.spillway.server.submission.SourceNames;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionBatchJson;
import org.spillway.server.submission.Uploads;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolFit;

/**
 * What an uploaded file states.
 *
 * @param batch its facts as the submissions of a source. Null for a file of events, which are sent as they are
 * @param isTable false for that, and for a field app's export
 */
public record UploadedEvents(
        String file, List<Event> events, @Nullable SubmissionBatch batch, boolean isTable, List<String> warnings) {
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
        ProtocolFit.warn(protocol, events, warnings::add);
        boolean table = export == null && !isEventFile(form);
        List<String> told =
                new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
        if (warnings.size() > MOST_WARNINGS) {
            told.add("There are " + (warnings.size() - MOST_WARNINGS) + " more warnings.");
        }
        return new UploadedEvents(name, events, table ? table(form, events) : export, table, told);
    }

    private static boolean isEventFile(UploadForm form) {
        return form.text("table") == null
                && form.file().name().toLowerCase(Locale.ROOT).matches("(?s).*\\.(ndjson|jsonl|json)");
    }

    private static SubmissionBatch table(UploadForm form, List<Event> events) {
        String kind = Objects.requireNonNullElseGet(
                form.text("table"),
                () -> (form.text("outcome") + " " + Objects.toString(form.text("visit"), "")).strip());
        boolean complete = isComplete(form, events);
        return new SubmissionBatch(
                source(
                        form,
                        SourceNames.ofTable(NameMatching.key(kind), form.file().name())),
                TableSubmissions.of(events, complete),
                complete ? Set.of() : null,
                form.text("source") == null,
                mostRetractions(form));
    }

    private static boolean isComplete(UploadForm form, List<?> contents) {
        boolean complete = form.choice("complete", Flag.class) == Flag.TRUE;
        if (complete && contents.isEmpty()) {
            throw new InputException(
                    Spelling.printable(form.file().name()),
                    0,
                    "has no rows or submissions, so to take it as complete would retract them all");
        }
        return complete;
    }

    private static @Nullable Long mostRetractions(UploadForm form) {
        String most = form.text("most_retractions");
        return most == null ? null : RetractionLimit.read(most);
    }

    /** As it is to be taken, given what was last said of its facts. */
    public Uploads.File asSource(UploadForm form, Function<Set<Event.Key>, Map<Event.Key, Event>> lookUp) {
        Map<Event.Key, Event> standing =
                lookUp.apply(events.stream().map(Event::key).collect(Collectors.toSet()));
        SubmissionBatch own = requireNonNull(batch);
        return new Uploads.File(
                file,
                form.digest(),
                isTable ? TableSubmissions.over(standing, own) : own,
                isTable ? ReplacementRule.AS_DATED : ReplacementRule.UNLESS_OLDER,
                standing);
    }

    /** The events that are sent as they are: all of a file of events, and a table's retractions. */
    public List<Event> plain() {
        return batch == null ? events : events.stream().filter(Event::retracted).toList();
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
            form.allowOnly(
                    "a table of " + table.plural(), List.of(List.of("table"), UploadForm.NOTATION, UploadForm.SOURCE));
            name = table.plural() + (name.endsWith(".xlsx") ? ".xlsx" : ".csv");
            data = path -> new TrialFolder(requireNonNull(path.getParent()));
        } else if (isEventFile(form)) {
            form.allowOnly("a file of events", List.of());
            data = EventFile::new;
        } else {
            form.allowOnly("a flat file", List.of(UploadForm.COLUMNS, UploadForm.NOTATION, UploadForm.SOURCE));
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
        form.allowOnly("a field app's export", List.of(UploadForm.EXPORT, UploadForm.SOURCE));
        UploadForm.Part text = form.part("mapping");
        String source = source(form, SourceNames.ofExport(format, text == null ? null : text.name()));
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
        return SubmissionBatchJson.read(
                SubmissionBatchJson.write(
                        source,
                        submissions,
                        isComplete(form, submissions) ? List.of() : null,
                        form.text("source") == null,
                        mostRetractions(form)),
                protocol.trial(),
                protocol.timezone());
    }

    private static String source(UploadForm form, String usual) {
        return SubmissionBatch.sourceName(Objects.requireNonNullElse(form.text("source"), usual));
    }
}
