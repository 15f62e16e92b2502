package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.SubmissionClient;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.RetractionLimit;
import org.spillway.server.submission.SourceNames;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.trial.input.InputException;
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

    @Option(
            names = "--most-retractions",
            paramLabel = "N",
            description = "Agree to retract up to so many facts. Default: a tenth of the source's, from 10 to 500.")
    private @Nullable String mostRetractions;

    /** The whole export is read before the server is asked anything. */
    ExportSendResult send(Path path, String trial, boolean dryRun, Spillway spillway, ServerOptions server) {
        String name = SubmissionBatch.sourceName(
                source != null
                        ? source
                        : SourceNames.ofExport(
                                format, mappingFile == null ? null : String.valueOf(mappingFile.getFileName())));
        Mapping mapping = mapping(spillway);
        List<Submission> submissions = SubmissionReader.read(format, path, mapping, spillway::warn);
        if (complete && submissions.isEmpty()) {
            throw new InputException(path.toString(), 0, "has no submissions, so --complete would retract them all");
        }
        SubmissionResult result = server.client(spillway)
                .submissions()
                .send(
                        trial,
                        new SubmissionClient.Export(
                                name,
                                source == null,
                                submissions,
                                complete,
                                mostRetractions == null ? null : RetractionLimit.read(mostRetractions)),
                        dryRun);
        String kept = result.source().isEmpty() ? name : result.source();
        if (!kept.equals(name)) {
            spillway.warn("these submissions are those of the source " + kept
                    + ", and are taken as its new version. Give --source to keep them apart.");
        }
        if (result.retractionsToConfirm() > 0) {
            spillway.warn("so many retractions need --most-retractions " + result.retractionsToConfirm());
        }
        if (!dryRun && result.overruled() == null) {
            spillway.warn(SendResult.UNCHECKED);
        }
        return new ExportSendResult(trial, kept, dryRun, result.submissions(), result.facts(), result.overruled());
    }
}
