package org.spillway.cli.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.board.BoardReport;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.View;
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
        if (format == ReportOutput.Format.HTML) {
            RosterSink census = new RosterSink(protocol);
            input.read(protocol, spillway::warn, census);
            List<String> arguments =
                    command.root().commandLine().getParseResult().originalArgs();
            output.write(BoardReport.ofFiles(census.reportData(view), arguments).html(), spillway);
            return;
        }
        FoldSink fold = new FoldSink(protocol);
        input.read(protocol, spillway::warn, fold);
        output.write(fold.report(view), spillway);
    }
}
