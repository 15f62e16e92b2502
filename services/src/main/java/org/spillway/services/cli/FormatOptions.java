package org.spillway.services.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.services.text.CsvReport;
import org.spillway.services.text.Style;
import org.spillway.services.text.TextReport;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import picocli.CommandLine.Option;

/** How a report is printed. */
final class FormatOptions {
    @Option(names = "--format", paramLabel = "text|json|csv", description = "Default: text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    enum Format {
        TEXT,
        JSON,
        CSV;

        String of(Report report) {
            return switch (this) {
                case TEXT -> TextReport.of(report, Style.detect());
                case JSON -> Json.pretty(report);
                case CSV -> CsvReport.of(report);
            };
        }
    }

    Format format() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        return json ? Format.JSON : Objects.requireNonNullElse(format, Format.TEXT);
    }
}
