package org.spillway.cli.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.ReproductionCommands;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.trial.input.InputException;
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

    @Mixin
    private ReportOutput output;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        ReportOutput.Format format = output.format();
        input.check();
        output.spare(input::files);
        if (input.kind() == InputOptions.Kind.PROTOCOL_FILE) {
            throw new InputException("a protocol holds no data. Give its folder, or a file of data with --protocol.");
        }
        Protocol protocol = input.protocol(trial == null ? null : Limits.trialId(trial), spillway::warn);
        if (protocol == null) {
            throw new InputException("a file of events needs its protocol, as in --protocol trial.yaml");
        }
        ProtocolWarnings.of(protocol, false).forEach(spillway::warn);
        if (format.isFull()) {
            RosterSink people = new RosterSink(protocol);
            input.read(protocol, spillway::warn, people);
            List<String> arguments =
                    command.root().commandLine().getParseResult().originalArgs();
            ReportData data = people.reportData(view);
            output.write(
                    TrialComposer.of(DocumentData.inFull(
                            data, List.of(), List.of(), ReproductionCommands.analyze(arguments, data.report()))),
                    spillway);
            return;
        }
        FoldSink fold = new FoldSink(protocol);
        input.read(protocol, spillway::warn, fold);
        Report report = fold.report(view);
        if (format == ReportOutput.Format.JSON) {
            output.write(Json.pretty(report), spillway);
        } else {
            output.write(TrialComposer.of(DocumentData.ofFiles(protocol, report)), spillway);
        }
    }
}
