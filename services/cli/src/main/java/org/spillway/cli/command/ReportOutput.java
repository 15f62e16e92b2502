package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.sheet.Csv;
import org.spillway.reporting.sheet.WorkbookRenderer;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** How a trial's report is written, and where. */
final class ReportOutput {
    @Option(
            names = "--format",
            paramLabel = "text|json|csv|html|xlsx",
            description =
                    "html is the board's printable report, and xlsx its tables. Default: by the ending of --out, or else text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the report here, and not to standard output.")
    private @Nullable Path out;

    enum Format {
        TEXT,
        JSON,
        CSV,
        HTML,
        XLSX;

        /** Whether it has the parts of the document that need every person. */
        boolean isFull() {
            return this == HTML || this == XLSX;
        }
    }

    Format format() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        if (format == Format.XLSX && out == null) {
            throw new InputException("--format xlsx needs --out FILE");
        }
        if (json || format != null) {
            return Objects.requireNonNullElse(format, Format.JSON);
        }
        return switch (Objects.toString(out, "").replaceFirst("(?s).*\\.", ".").toLowerCase(Locale.ROOT)) {
            case ".html", ".htm" -> Format.HTML;
            case ".json" -> Format.JSON;
            case ".csv" -> Format.CSV;
            case ".xlsx" -> Format.XLSX;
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

    void write(TrialDocument document, Spillway spillway) {
        switch (format()) {
            case TEXT ->
                write(
                        TextRenderer.of(
                                document, out == null ? TerminalStyle.detect() : new TerminalStyle(false, true)),
                        spillway);
            case CSV -> write(Csv.of(document.content().table("results").orElseThrow()), spillway);
            case HTML -> write(new HtmlRenderer(document).html(), spillway);
            case XLSX -> save(requireNonNull(out), WorkbookRenderer.of(document), spillway);
            case JSON -> throw new IllegalStateException("JSON is of the report, and not of its document");
        }
    }

    void write(String text, Spillway spillway) {
        writeExactly(text.endsWith("\n") ? text : text + "\n", spillway);
    }

    /** A file gets no line end that the text lacks. */
    void writeExactly(String text, Spillway spillway) {
        if (out == null) {
            spillway.print(text);
        } else {
            save(out, text.getBytes(UTF_8), spillway);
        }
    }

    private void save(Path file, byte[] content, Spillway spillway) {
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw unwritable(e);
        }
        spillway.note("Wrote " + Spelling.printable(file.toString()) + ".");
    }

    private InputException unwritable(IOException failure) {
        String reason = failure instanceof FileSystemException refusal
                ? Objects.requireNonNullElse(refusal.getReason(), "its folder is missing or may not be written to")
                : failure.getMessage();
        return new InputException("--out: cannot write " + Spelling.printable(String.valueOf(out)) + ": " + reason);
    }
}
