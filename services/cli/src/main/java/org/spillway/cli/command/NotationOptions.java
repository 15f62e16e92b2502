package org.spillway.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.trial.input.Limits;
import picocli.CommandLine.Option;

/** The options that say how a table's values are written. */
final class NotationOptions {
    static final String DECIMAL = "The decimal mark, where numbers such as 1,234 leave it in doubt.";

    static final String SHEET = "The sheet of a workbook, by name or number. Default: the only one with the columns.";

    @Option(
            names = "--treated",
            paramLabel = "VALUE",
            description = "The arm that means treatment, where arms are written as 1/2 or A/B.")
    private @Nullable String treated;

    @Option(
            names = "--missing",
            paramLabel = "CODE",
            split = ",",
            description = "Codes for a missing outcome or covariate, beyond an empty cell, NA, N/A and a dot.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "point|comma", description = DECIMAL)
    private ValueNotation.@Nullable DecimalMark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "Whether the day or the month comes first, where dates such as 03/04/2026 leave it in doubt.")
    private ValueNotation.@Nullable DateOrder dateOrder;

    @Option(names = "--sheet", paramLabel = "NAME", description = SHEET)
    private @Nullable String sheet;

    ValueNotation notation() {
        return new ValueNotation(
                treated == null ? null : Limits.label("--treated", treated),
                List.copyOf(missing),
                decimal,
                dateOrder,
                sheet);
    }
}
