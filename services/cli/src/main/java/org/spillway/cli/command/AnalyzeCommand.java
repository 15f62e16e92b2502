package org.spillway.cli.command;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EventSink;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.ReproductionCommands;
import org.spillway.reporting.compose.ResultSentences;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWarnings;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Report on a trial from files, with no server.",
        footer = {
            "%nExamples:",
            "  spillway analyze members.csv --ego index --alter member --arm arm --outcome risk --subgroup age",
            "  spillway analyze my-trial/ --json",
            "  spillway analyze my-trial/ --out closed.html"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class AnalyzeCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Mixin
    private InputOptions input;

    @Option(names = "--trial", paramLabel = "ID", description = "The trial's name in the report.")
    private @Nullable String trial;

    @Option(
            names = "--view",
            paramLabel = "open|closed",
            description = "The open view shows nothing by arm. Default: closed.")
    private View view = View.CLOSED;

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "Only the facts that had happened by the end of this day, as in 2026-03-01.")
    private @Nullable LocalDate cutoff;

    @Option(
            names = "--data-hash",
            description = "Print only the SHA-256 of the standing facts, to compare with a meeting's or a lock's.")
    private boolean dataHash;

    @Mixin
    private ReportOutput output;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        ReportOutput.Format format = output.format();
        input.check();
        output.spare(input::files);
        Protocol protocol = input.protocolOfData(trial == null ? null : Limits.trialId(trial), spillway::warn);
        if (dataHash) {
            StandingStatements standing = new StandingStatements();
            read(protocol, standing::add);
            output.write(
                    format == ReportOutput.Format.JSON
                            ? Json.pretty(Map.of("data_hash", standing.hash()))
                            : standing.hash(),
                    spillway);
            return;
        }
        ProtocolWarnings.of(protocol, false).forEach(spillway::warn);
        if (format.isFull()) {
            RosterSink people = new RosterSink(protocol);
            Report.Cutoff applied = read(protocol, people);
            List<String> arguments =
                    command.root().commandLine().getParseResult().originalArgs();
            ReportData data = people.reportData(view, applied);
            output.write(
                    TrialComposer.of(DocumentData.inFull(
                            data, List.of(), List.of(), ReproductionCommands.analyze(arguments, data.report()))),
                    spillway);
            return;
        }
        FoldSink fold = new FoldSink(protocol);
        Report report = fold.report(view, read(protocol, fold));
        if (format == ReportOutput.Format.JSON) {
            output.write(Json.pretty(report), spillway);
        } else {
            output.write(TrialComposer.of(DocumentData.ofFiles(protocol, report)), spillway);
        }
    }

    /** Says what the cutoff did, if there is one. */
    private Report.@Nullable Cutoff read(Protocol protocol, EventSink sink) {
        if (cutoff == null) {
            input.read(protocol, spillway::warn, sink);
            return null;
        }
        CutoffSink filter = new CutoffSink(cutoff, protocol.timezone(), sink);
        input.read(protocol, spillway::warn, filter);
        Report.Cutoff applied = filter.finish();
        if (applied.undatedLeftOut() > 0) {
            spillway.warn(
                    ResultSentences.cutoff(applied) + " A row with no recorded_at either is recorded when it is read.");
        }
        return applied;
    }
}
