package org.spillway.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.server.submission.SubmissionBatchJson;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.trial.report.Json;

/** Sends an export's submissions, in as many requests as they need. */
public final class SubmissionClient {
    private static final int FACTS_A_REQUEST = 10_000;
    private static final int REQUEST_CHARACTERS = 4 << 20;

    private final ApiConnection requests;
    private final Consumer<String> progress;

    SubmissionClient(ApiConnection requests, Consumer<String> progress) {
        this.requests = requests;
        this.progress = progress;
    }

    /**
     * An export, and what its sender says of it.
     *
     * @param assumed true if the source's name is only the usual one
     * @param complete if so, the source's other submissions are retracted, with the last request
     */
    public record Export(
            String source,
            boolean assumed,
            List<Submission> submissions,
            boolean complete,
            @Nullable Long mostRetractions) {}

    public SubmissionResult send(String trial, Export export, boolean dryRun) {
        List<Submission> submissions = export.submissions;
        String source = export.source;
        SubmissionResult result = SubmissionResult.NONE;
        int from = 0;
        int facts = 0;
        int characters = 0;
        for (int to = 1; to <= submissions.size(); to++) {
            Submission submission = submissions.get(to - 1);
            facts += 1 + submission.facts().size();
            characters +=
                    SubmissionBatchJson.write(source, List.of(submission), null).length();
            if (facts >= FACTS_A_REQUEST || characters >= REQUEST_CHARACTERS || to == submissions.size()) {
                List<String> keep = export.complete && to == submissions.size()
                        ? submissions.stream().map(Submission::id).toList()
                        : null;
                long retracted = result.facts().values().stream()
                        .mapToLong(SubmissionResult.OfType::retracted)
                        .sum();
                Long allowed = export.mostRetractions == null ? null : Math.max(0, export.mostRetractions - retracted);
                result = result.plus(post(
                        trial,
                        SubmissionBatchJson.write(
                                source, submissions.subList(from, to), keep, export.assumed && from == 0, allowed),
                        dryRun));
                source = result.source();
                from = to;
                facts = 0;
                characters = 0;
                if (to < submissions.size()) {
                    progress.accept("Sent " + to + " of " + submissions.size() + " submissions.");
                }
            }
        }
        return result;
    }

    private SubmissionResult post(String trial, String body, boolean dryRun) {
        HttpResponse<String> answer = requests.send(requests.to(trial, "/submissions?dry_run=" + dryRun)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        return requests.parse(
                answer,
                json -> Json.read(json, JsonNode.class).has("facts") ? Json.read(json, SubmissionResult.class) : null);
    }
}
