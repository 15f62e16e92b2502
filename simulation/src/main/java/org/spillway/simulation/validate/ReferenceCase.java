package org.spillway.simulation.validate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.input.TemporaryFolder;
import org.spillway.trial.report.Json;

/** A command with its input files, and the answer that an independent program gave. */
public final class ReferenceCase {
    static final String DESCRIPTION = "case.json";

    /**
     * How a command's output compared with the answer.
     *
     * @param compared the number of values in the answer
     */
    public record Verdict(String name, boolean passed, int compared, List<String> differences) {}

    private final String name;
    private final Map<String, String> files;
    private final JsonNode description;
    private final List<String> args = new ArrayList<>();

    ReferenceCase(String name, Map<String, String> files) {
        this.name = name;
        this.files = files;
        description = Json.read(requireNonNull(files.get(DESCRIPTION)), JsonNode.class);
        description.required("args").forEach(arg -> args.add(arg.asText()));
    }

    public String name() {
        return name;
    }

    public String command() {
        return "spillway " + String.join(" ", args);
    }

    /** Runs the command on a copy of the files in a temporary folder. */
    public Verdict run(CommandRunner commands) throws IOException {
        try (TemporaryFolder temporary = TemporaryFolder.create("case")) {
            Path folder = temporary.path();
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            return run(commands, folder);
        }
    }

    private Verdict run(CommandRunner commands, Path folder) {
        Stream<String> placed = args.stream()
                .map(arg -> files.containsKey(arg) || arg.equals(".")
                        ? folder.resolve(arg).toString()
                        : arg);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = commands.run(
                Stream.concat(placed, Stream.of("--json")).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        if (status != 0) {
            String reason = err.toString().lines().limit(2).collect(Collectors.joining(" "));
            return new Verdict(name, false, 0, List.of("exit status " + status + ": " + reason));
        }
        AnswerComparison agreement = new AnswerComparison(description.path("tolerance"));
        agreement.compare("", description.required("expected"), Json.read(out.toString(), JsonNode.class));
        return new Verdict(name, agreement.differences().isEmpty(), agreement.compared(), agreement.differences());
    }

    @Override
    public String toString() {
        return name;
    }
}
