package org.spillway.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.trial.input.InputException;
import picocli.CommandLine.Option;

/** The options that say what a flat file's columns hold. */
final class ColumnOptions {
    @Option(names = "--ego", paramLabel = "COL", description = "The index's id.")
    private @Nullable String ego;

    @Option(
            names = "--alter",
            paramLabel = "COL",
            description = "The member's id. Without it, every row is another member.")
    private @Nullable String alter;

    @Option(names = "--arm", paramLabel = "COL", description = "The index's arm.")
    private @Nullable String arm;

    @Option(
            names = "--outcome",
            paramLabel = "COL",
            description = "The member's outcome. With a column a visit, such as risk_6m, give the stem: risk.")
    private @Nullable String outcome;

    @Option(
            names = "--subgroup",
            paramLabel = "COL",
            split = ",",
            description = "The index's subgroup. Several columns are crossed. Without it, there is one subgroup.")
    private List<String> subgroups = new ArrayList<>();

    @Option(
            names = "--ego-outcome",
            paramLabel = "COL",
            description = "The index's own outcome, for the direct effect.")
    private @Nullable String egoOutcome;

    @Option(names = "--visit", paramLabel = "NAME", description = "The visit at which the outcomes were measured.")
    private String visit = "";

    @Option(
            names = "--visit-column",
            paramLabel = "COL",
            description = "Each row's visit, in a file with a row for each member and visit.")
    private @Nullable String visitColumn;

    @Option(names = "--time", paramLabel = "COL", description = "The exposure of a count, or the time at risk.")
    private @Nullable String time;

    @Option(names = "--date", paramLabel = "COL", description = "The date of a test, for a time to an event.")
    private @Nullable String date;

    @Option(
            names = "--assigned-on",
            paramLabel = "COL",
            description = "The date of the index's assignment, from which time at risk is counted.")
    private @Nullable String assignedOn;

    @Option(names = "--ego-time", paramLabel = "COL", description = "As --time, for the index's own outcome.")
    private @Nullable String egoTime;

    @Option(names = "--ego-date", paramLabel = "COL", description = "As --date, for the index's own outcome.")
    private @Nullable String egoDate;

    @Option(
            names = "--alter-scope",
            paramLabel = "ego|trial",
            description = "Whether a member's id names one person only under its index, or across the trial.")
    private FlatColumns.@Nullable AlterScope alterScope;

    @Option(
            names = "--baseline",
            paramLabel = "COL",
            split = ",",
            description = "More columns that describe the index, for the baseline table of the HTML report.")
    private List<String> baseline = new ArrayList<>();

    List<String> baseline() {
        return List.copyOf(baseline);
    }

    FlatColumns columns() {
        if (ego == null || arm == null || outcome == null) {
            throw new InputException("a flat file needs --ego, --arm and --outcome to name its columns; missing:"
                    + (ego == null ? " --ego" : "") + (arm == null ? " --arm" : "")
                    + (outcome == null ? " --outcome" : ""));
        }
        if (alter == null && alterScope != null) {
            throw new InputException("--alter-scope needs --alter, the column of ids that it is about");
        }
        return new FlatColumns(
                ego,
                alter,
                arm,
                outcome,
                List.copyOf(subgroups),
                egoOutcome,
                visit.strip(),
                alterScope,
                new FlatColumns.Timing(visitColumn, assignedOn, time, date, egoTime, egoDate));
    }
}
