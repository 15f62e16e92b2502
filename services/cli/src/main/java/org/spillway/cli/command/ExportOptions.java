package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.SubmissionClient;
import org.spillway.cli.client.UploadClient;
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

/** The options of {@code send} for a source, which is a field app's export or a flat file, and the sending of one. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ExportOptions extends MappingOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = ImportCommand.FORMATS)
    private @Nullable ExportFormat format;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description =
                    "One name for all versions of the file. Default: made from the mapping's name, or a flat file's.")
    private @Nullable String source;

    @Option(names = "--complete", description = "Retract what the source holds and this file lacks.")
    private boolean complete;

    @Option(
            names = "--most-retractions",
            paramLabel = "N",
            description = "Agree to retract up to so many facts. Default: a tenth of the source's, from 10 to 500.")
    private @Nullable String mostRetractions;

    ExportSendResult send(InputOptions input, String trial, boolean dryRun, Spillway spillway, ServerOptions server) {
        ExportSendResult sent = format == null
                ? sendTable(input, trial, dryRun, spillway, server)
                : sendExport(format, input.export(), trial, dryRun, spillway, server);
        if (!dryRun && sent.overruled() == null) {
            spillway.warn(SendResult.UNCHECKED);
        }
        return sent;
    }

    /** The server reads it, as it does for the dashboard. */
    private ExportSendResult sendTable(
            InputOptions input, String trial, boolean dryRun, Spillway spillway, ServerOptions server) {
        if (mappingFile != null) {
            throw new InputException("--mapping needs --format, which names the app");
        }
        Map<String, String> fields = new LinkedHashMap<>(input.uploadFields());
        fields.put("source", Objects.toString(source, ""));
        fields.put("complete", Boolean.toString(complete));
        fields.put("most_retractions", Objects.toString(mostRetractions, ""));
        UploadClient.Uploaded uploaded = server.client(spillway).uploads().send(trial, input.path(), fields, dryRun);
        uploaded.warnings().forEach(spillway::warn);
        warnOfRetractions(uploaded.source().retractionsToConfirm(), spillway);
        return new ExportSendResult(
                trial, uploaded.source().name(), dryRun, null, uploaded.source().facts(), uploaded.overruled());
    }

    private static void warnOfRetractions(long toConfirm, Spillway spillway) {
        if (toConfirm > 0) {
            spillway.warn("so many retractions need --most-retractions " + toConfirm);
        }
    }

    /** The whole export is read before the server is asked anything. */
    private ExportSendResult sendExport(
            ExportFormat app, Path path, String trial, boolean dryRun, Spillway spillway, ServerOptions server) {
        String name = SubmissionBatch.sourceName(
                source != null
                        ? source
                        : SourceNames.ofExport(
                                app, mappingFile == null ? null : String.valueOf(mappingFile.getFileName())));
        Mapping mapping = mapping(spillway);
        List<Submission> submissions = SubmissionReader.read(app, path, mapping, spillway::warn);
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
        warnOfRetractions(result.retractionsToConfirm(), spillway);
        return new ExportSendResult(trial, kept, dryRun, result.submissions(), result.facts(), result.overruled());
    }
}
