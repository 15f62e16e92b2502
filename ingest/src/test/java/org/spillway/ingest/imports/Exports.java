package org.spillway.ingest.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Spelling;

/** Writes made-up exports to a folder, and shows their events in short. */
abstract class Exports {
    @TempDir
    Path folder;

    final List<String> warnings = new ArrayList<>();

    Path write(String name, String text) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path zip(String name, Map<String, String> files) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return folder.resolve(name);
    }

    static Mapping mapping(String yaml) {
        return yaml.isEmpty() ? Mapping.NONE : Mapping.parse("version: 1\n" + yaml, "map.yaml", Map.of());
    }

    List<Submission> read(ExportFormat format, Path path, String yaml) {
        return SubmissionReader.read(format, path, mapping(yaml), warnings::add);
    }

    List<String> facts(ExportFormat format, Path path, String yaml) {
        return brief(SubmissionChanges.replacing(List.of(), read(format, path, yaml)));
    }

    static List<String> brief(List<Event> events) {
        return events.stream().map(Exports::brief).toList();
    }

    private static String brief(Event event) {
        if (event.retracted()) {
            return "not " + Spelling.of(event.type()) + " " + event.fields().values();
        }
        if (event instanceof Event.Enrollment e) {
            return Spelling.of(e.role()) + " " + e.participantId()
                    + (e.attributes().isEmpty() ? "" : " " + e.attributes());
        }
        if (event instanceof Event.Nomination n) {
            return n.egoId() + " names " + n.alterId();
        }
        if (event instanceof Event.Assignment a) {
            return a.participantId() + " in " + Spelling.of(a.arm());
        }
        Event.Outcome o = (Event.Outcome) event;
        return o.participantId() + " " + o.outcome() + (o.visit().isEmpty() ? "" : "@" + o.visit()) + "=" + o.value();
    }
}
