package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** The options of {@code send} for a field app's export, and the sending of one. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ExportOptions extends MappingOption {
    @Option(names = "--format", required = true, paramLabel = "FORMAT", description = ImportCommand.FORMATS)
    private ExportFormat format;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "One name for all exports of a form. Default: the format and the mapping's file name.")
    private @Nullable String source;

    @Option(names = "--complete", description = "Retract the source's submissions that this export lacks.")
    private boolean complete;

    /** The whole export is read before the server is asked anything. */
    ExportSendResult send(Path path, String trial, boolean dryRun, Spillway spillway, ServerOptions server) {
        String name = SubmissionBatch.sourceName(source == null ? defaultSource() : source);
        Mapping mapping = mapping(spillway);
        List<Submission> submissions = SubmissionReader.read(format, path, mapping, spillway::warn);
        if (complete && submissions.isEmpty()) {
            throw new InputException(path.toString(), 0, "has no submissions, so --complete would retract them all");
        }
        SubmissionResult result =
                server.client(spillway).submissions().send(trial, name, submissions, complete, dryRun);
        return new ExportSendResult(trial, name, dryRun, result.submissions(), result.facts());
    }

    /** Two forms of one app may use the same ids, and must not replace each other's submissions. */
    private String defaultSource() {
        if (mappingFile == null) {
            return Spelling.of(format);
        }
        String stem = String.valueOf(mappingFile.getFileName())
                .replaceFirst("\\.[^.]*$", "")
                .replace(' ', '-');
        String name = Spelling.of(format) + "-" + stem;
        try {
            return SubmissionBatch.sourceName(name);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + ". Give one with --source.");
        }
    }
}
