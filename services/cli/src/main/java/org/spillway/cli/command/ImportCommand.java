package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionChanges;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.format.NumberFormats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "import",
        description = "Turn a field app's export into events, one a line on standard output.",
        footer = {
            "%nExamples:",
            "  spillway import network-canvas export.zip > events.ndjson",
            "  spillway import redcap today.csv --mapping mapping.yaml --previous yesterday.csv"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ImportCommand implements Runnable {
    static final String FORMATS = "network-canvas, redcap, kobo, odk, egor or egoweb.";
    static final String EXPORT = "The export: a file, a folder or a zip.";

    private static final int LINES_A_WRITE = 1000;

    @ParentCommand
    private Spillway spillway;

    @Parameters(index = "0", paramLabel = "FORMAT", description = FORMATS)
    private ExportFormat format;

    @Parameters(index = "1", paramLabel = "PATH", description = EXPORT)
    private Path path;

    @Mixin
    private MappingOption option;

    @Option(
            names = "--previous",
            paramLabel = "PATH",
            description = "The export sent before this one. What only it states is retracted.")
    private @Nullable Path previous;

    @Option(names = "--json", description = "Print one JSON document: an array of the events.")
    private boolean json;

    @Override
    public void run() {
        Mapping mapping = option.mapping(spillway);
        List<Submission> current = SubmissionReader.read(format, path, mapping, spillway::warn);
        List<Submission> earlier =
                previous == null ? List.of() : SubmissionReader.readPrevious(format, previous, mapping);
        warnIfPartial(earlier, current);
        List<Event> events = SubmissionChanges.replacing(earlier, current);
        if (json) {
            spillway.print(events.stream().map(SubmissionFacts::line).collect(Collectors.joining(",\n", "[\n", "\n]")));
        }
        for (int from = 0; !json && from < events.size(); from += LINES_A_WRITE) {
            spillway.print(events.subList(from, Math.min(events.size(), from + LINES_A_WRITE)).stream()
                    .map(SubmissionFacts::line)
                    .collect(Collectors.joining("\n")));
        }
        spillway.note(summary(current, events));
    }

    private void warnIfPartial(List<Submission> earlier, List<Submission> current) {
        Set<String> ids = current.stream().map(Submission::id).collect(Collectors.toSet());
        long gone = earlier.stream().filter(one -> !ids.contains(one.id())).count();
        if (gone > 0) {
            spillway.warn(gone + " of the previous export's " + NumberFormats.count(earlier.size(), "submission")
                    + (gone == 1 ? " is" : " are")
                    + " gone, and retracted. If this export is only a part, leave out --previous.");
        }
    }

    private static String summary(List<Submission> submissions, List<Event> events) {
        long empty = submissions.stream().filter(one -> one.facts().isEmpty()).count();
        return NumberFormats.count(submissions.size(), "submission")
                + (empty > 0 ? " (" + empty + " rejected, deleted or with nothing mapped)" : "") + ": "
                + Stream.of(EventType.values())
                        .filter(type -> !type.isLater() || events.stream().anyMatch(event -> event.type() == type))
                        .map(type -> stated(events, type) + ", ")
                        .collect(Collectors.joining())
                + NumberFormats.count(events.stream().filter(Event::retracted).count(), "retraction")
                + ".";
    }

    private static String stated(List<Event> events, EventType type) {
        return NumberFormats.count(
                events.stream()
                        .filter(event -> event.type() == type && !event.retracted())
                        .count(),
                type.noun());
    }
}
