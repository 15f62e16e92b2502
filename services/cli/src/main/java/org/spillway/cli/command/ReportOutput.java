package org.spillway.cli.command;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.text.CsvReport;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextReport;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import picocli.CommandLine.Option;

/** How a trial's report is written, and where. */
final class ReportOutput {
    @Option(
            names = "--format",
            paramLabel = "text|json|csv|html",
            description = "html is the board's printable report. Default: by the ending of --out, or else text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the report here, and not to standard output.")
    private @Nullable Path out;

    enum Format {
        TEXT,
        JSON,
        CSV,
        HTML
    }

    Format format() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        if (json || format != null) {
            return Objects.requireNonNullElse(format, Format.JSON);
        }
        return switch (Objects.toString(out, "").replaceFirst("(?s).*\\.", ".").toLowerCase(Locale.ROOT)) {
            case ".html", ".htm" -> Format.HTML;
            case ".json" -> Format.JSON;
            case ".csv" -> Format.CSV;
            default -> Format.TEXT;
        };
    }

    /** Refuses to write over any of these files. */
    void spare(Supplier<List<Path>> inputs) {
        if (out == null || !Files.isRegularFile(out)) {
            return;
        }
        try {
            for (Path input : inputs.get()) {
                if (Files.exists(input) && Files.isSameFile(out, input)) {
                    throw new InputException("--out would replace " + Spelling.printable(input.toString())
                            + ", which is input. Name another file.");
                }
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** In any format but HTML, which needs more than the report. */
    void write(Report report, Spillway spillway) {
        write(
                switch (format()) {
                    case TEXT ->
                        TextReport.of(report, out == null ? TerminalStyle.detect() : new TerminalStyle(false, true));
                    case JSON -> Json.pretty(report);
                    case CSV -> CsvReport.of(report);
                    case HTML -> throw new IllegalStateException("a board report needs its roster");
                },
                spillway);
    }

    void write(String text, Spillway spillway) {
        if (out == null) {
            spillway.print(text);
            return;
        }
        try {
            Files.writeString(out, text.endsWith("\n") ? text : text + "\n");
        } catch (IOException e) {
            throw unwritable(e);
        }
        spillway.note("Wrote " + Spelling.printable(out.toString()) + ".");
    }

    private InputException unwritable(IOException failure) {
        String reason = failure instanceof FileSystemException refusal
                ? Objects.requireNonNullElse(refusal.getReason(), "its folder is missing or may not be written to")
                : failure.getMessage();
        return new InputException("--out: cannot write " + Spelling.printable(String.valueOf(out)) + ": " + reason);
    }
}
