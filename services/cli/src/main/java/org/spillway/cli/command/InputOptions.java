package org.spillway.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.BaselineColumns;
import org.spillway.ingest.files.EventFile;
import org.spillway.ingest.files.EventSink;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.FlatFile;
import org.spillway.ingest.files.ProtocolFile;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The file or folder that a command reads, and the options that describe it. One that does not apply is refused. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE|DIR",
            description =
                    "A table or workbook with one row a member, a trial folder, or a file of events (ndjson, jsonl or json).")
    private Path path;

    @Option(
            names = "--protocol",
            paramLabel = "FILE",
            description = "The protocol, in place of a folder's trial.yaml or the analysis options.")
    private @Nullable Path protocolFile;

    // Picocli leaves a group null unless one of its options is given.
    @ArgGroup(exclusive = false, heading = "%nColumns of a flat file:%n")
    private @Nullable ColumnOptions columns;

    @ArgGroup(exclusive = false, heading = "%nAnalysis of a flat file:%n")
    private @Nullable PlanOptions plan;

    @ArgGroup(exclusive = false, heading = "%nValues in tables:%n")
    private @Nullable NotationOptions notation;

    enum Kind {
        FLAT_FILE,
        FOLDER,
        EVENT_FILE,
        PROTOCOL_FILE
    }

    Kind kind() {
        if (path.toString().isEmpty() || !Files.exists(path)) {
            throw new InputException(path.toString(), 0, "no such file or folder");
        }
        if (Files.isDirectory(path)) {
            return Kind.FOLDER;
        }
        return switch (path.toString().replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT)) {
            case "ndjson", "jsonl", "json" -> Kind.EVENT_FILE;
            case "yaml", "yml" -> Kind.PROTOCOL_FILE;
            default -> Kind.FLAT_FILE;
        };
    }

    /** Refuses the given options that this kind of input would ignore. */
    void check() {
        List<String> given = given();
        Kind kind = kind();
        String what = path + " is " + (kind == Kind.EVENT_FILE ? "an " : "a ")
                + Spelling.of(kind).replace('-', ' ');
        if (kind != Kind.FLAT_FILE) {
            refuse(given, ColumnOptions.class, "a flat file, and " + what);
            refuse(given, PlanOptions.class, "a flat file, and " + what + ", whose analyses come from the protocol");
        } else if (protocolFile != null) {
            refuse(given, PlanOptions.class, "a flat file without --protocol");
        }
        if (kind == Kind.EVENT_FILE || kind == Kind.PROTOCOL_FILE) {
            refuse(given, NotationOptions.class, "tables, and " + what);
        }
        if (kind == Kind.PROTOCOL_FILE && protocolFile != null) {
            throw new InputException("--protocol is for data, and " + what);
        }
    }

    /** The path of a field app's export, to which none of these options applies. */
    Path export() {
        List<String> given = given();
        for (Class<?> group : List.of(ColumnOptions.class, PlanOptions.class, NotationOptions.class)) {
            refuse(given, group, "tables, and an export is described by its mapping");
        }
        if (protocolFile != null) {
            throw new InputException("--protocol does not go with --format. Send the protocol on its own.");
        }
        return path;
    }

    Path path() {
        return path;
    }

    /** The options of a flat file that is sent as a source, by the names that an upload gives them. */
    Map<String, String> uploadFields() {
        if (kind() != Kind.FLAT_FILE) {
            throw new InputException(
                    "--source, --complete and --most-retractions are for a flat file, or an export with its --format");
        }
        String use = "a file that brings its protocol. A source is read by the trial's own, so send that first";
        refuse(given(), PlanOptions.class, use);
        if (protocolFile != null) {
            throw new InputException("--protocol is for " + use);
        }
        Map<String, String> fields = new LinkedHashMap<>();
        Stream.of(ColumnOptions.class, NotationOptions.class)
                .flatMap(group -> among(given(), group).stream())
                .forEach(name -> fields.put(
                        name.substring(2).replace('-', '_'),
                        String.join(",", command.findOption(name).originalStringValues())));
        return fields;
    }

    private List<String> given() {
        return command.commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .toList();
    }

    private static List<String> among(List<String> given, Class<?> group) {
        return Arrays.stream(group.getDeclaredFields())
                .map(field -> field.getAnnotation(Option.class))
                .filter(Objects::nonNull)
                .map(option -> option.names()[0])
                .filter(given::contains)
                .toList();
    }

    private static void refuse(List<String> given, Class<?> group, String use) {
        List<String> own = among(given, group);
        if (!own.isEmpty()) {
            throw new InputException(String.join(", ", own) + (own.size() == 1 ? " is for " : " are for ") + use);
        }
    }

    /** The protocol that the input states, which a file of events does not. A trial that is not null overrides its own. */
    @Nullable
    Protocol protocol(@Nullable String trial, Consumer<String> warnings) {
        if (protocolFile != null) {
            return ProtocolFile.read(protocolFile, trial, warnings);
        }
        return switch (kind()) {
            case FLAT_FILE ->
                Objects.requireNonNullElseGet(plan, PlanOptions::new)
                        .protocol(trial == null ? "trial" : trial, path, columns(), notation());
            case FOLDER -> ProtocolFile.read(new TrialFolder(path).protocolFile(), trial, warnings);
            case PROTOCOL_FILE -> ProtocolFile.read(path, trial, warnings);
            case EVENT_FILE -> null;
        };
    }

    /** The same for an input that is to be analysed, which must have both data and a protocol. */
    Protocol protocolOfData(@Nullable String trial, Consumer<String> warnings) {
        if (kind() == Kind.PROTOCOL_FILE) {
            throw new InputException("a protocol holds no data. Give its folder, or a file of data with --protocol.");
        }
        Protocol protocol = protocol(trial, warnings);
        if (protocol == null) {
            throw new InputException("a file of events needs its protocol, as in --protocol trial.yaml");
        }
        return protocol;
    }

    boolean namesTrial() {
        return protocolFile != null || kind() == Kind.FOLDER || kind() == Kind.PROTOCOL_FILE;
    }

    /** Gives each event to the sink. A protocol file has none. */
    void read(Protocol protocol, Consumer<String> warnings, EventSink sink) {
        ReadContext reading = new ReadContext(
                notation(),
                ((Spillway) command.root().userObject()).clock().instant(),
                warnings,
                command.commandLine().getErr()::println);
        switch (kind()) {
            case FLAT_FILE ->
                new FlatFile(path, columns()).read(protocol, reading, baseline().addedTo(sink, warnings));
            case FOLDER -> new TrialFolder(path).read(protocol, reading, sink);
            case EVENT_FILE -> new EventFile(path).read(protocol, reading, sink);
            case PROTOCOL_FILE -> {}
        }
    }

    private ValueNotation notation() {
        return notation == null ? ValueNotation.PLAIN : notation.notation();
    }

    /** The files that it may read. */
    List<Path> files() {
        Stream<Path> data = kind() == Kind.FOLDER ? new TrialFolder(path).files().stream() : Stream.of(path);
        return Stream.concat(data, Stream.ofNullable(protocolFile)).toList();
    }

    private BaselineColumns baseline() {
        return new BaselineColumns(path, columns(), columns == null ? List.of() : columns.baseline());
    }

    private FlatColumns columns() {
        return Objects.requireNonNullElseGet(columns, ColumnOptions::new).columns();
    }
}
