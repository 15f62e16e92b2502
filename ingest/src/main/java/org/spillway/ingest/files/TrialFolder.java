package org.spillway.ingest.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;

/** A folder with {@code trial.yaml} and a table for each kind of event. A table that is not there is empty. */
public record TrialFolder(Path path) implements TrialData {
    public Path protocolFile() {
        Path file = find("trial", List.of("yaml", "yml"));
        if (file == null) {
            throw new InputException(
                    TextFile.name(path),
                    0,
                    "has no trial.yaml. A trial folder holds that, with" + " " + Spelling.all(TrialZip.tables()) + ".");
        }
        return file;
    }

    /** Those of its files that are there. */
    public List<Path> files() {
        return Stream.concat(
                        Stream.ofNullable(find("trial", List.of("yaml", "yml"))),
                        Stream.of(EventType.values())
                                .flatMap(type -> Stream.ofNullable(find(type.plural(), List.of("csv")))))
                .toList();
    }

    @Override
    public void read(Protocol protocol, ReadContext reading, EventSink sink) {
        ProblemList problems = new ProblemList();
        ReceiptTimes stamps = new ReceiptTimes();
        SimilarIds ids = new SimilarIds();
        Path own = path.resolve(TrialZip.PROTOCOL);
        List<EventType> exported = Files.isRegularFile(own) ? ExportHeader.tables(own) : List.of();
        for (EventType type : EventType.values()) {
            try {
                Path file = find(type.plural(), List.of("csv", "tsv", "xlsx"));
                Table table = file == null ? null : Table.open(file, type.requiredFields(), problems, reading);
                if (exported.contains(type)) {
                    if (table == null) {
                        throw new InputException(
                                TextFile.name(path),
                                0,
                                "is an export, but its " + type.plural() + ".csv is missing or empty");
                    }
                    new ExportedRows(type, table, protocol, reading.notation()).read(sink);
                    continue;
                }
                EventColumns columns =
                        table == null ? null : EventColumns.of(type, table, protocol, reading.warnings());
                if (table != null && columns != null) {
                    new EventRows(type, table, columns, protocol, reading, stamps).read(ids.noting(sink));
                }
            } catch (InputException e) {
                problems.add(e);
            }
        }
        problems.refuseIfAny();
        ids.warn(TextFile.name(path), reading.warnings());
    }
    /** The file in any letter case, or null. A near miss is refused, or its data would be left out unnoticed. */
    private @Nullable Path find(String stem, List<String> extensions) {
        List<String> files;
        try (Stream<Path> listed = Files.list(path)) {
            files = listed.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
        List<String> found = extensions.stream()
                .flatMap(extension -> NameMatching.matches(stem + "." + extension, files, NameMatching::key).stream())
                .toList();
        if (found.size() > 1) {
            throw new InputException(TextFile.name(path), 0, "holds " + String.join(" and ", found) + "; keep one");
        }
        if (found.size() == 1) {
            return path.resolve(found.get(0));
        }
        for (String file : files) {
            if (file.indexOf('.') > 0
                    && NameMatching.looksMisspelt(file.replaceFirst("( \\(\\d+\\))?\\..*", ""), stem)) {
                throw new InputException(
                        TextFile.name(path.resolve(file)),
                        0,
                        "would not be read; expected "
                                + extensions.stream()
                                        .map(extension -> stem + "." + extension)
                                        .collect(Collectors.joining(" or ")));
            }
        }
        return null;
    }
}
