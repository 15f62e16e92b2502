package org.spillway.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.spillway.server.monitor.Overruled;
import org.spillway.server.submission.SubmissionResult;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;

/** Sends a flat file whole, for the server to read as a source. */
public final class UploadClient {
    private static final long LARGEST = (16 << 20) - (64 << 10);

    private final ApiConnection requests;

    UploadClient(ApiConnection requests) {
        this.requests = requests;
    }

    /** The parts of the server's answer that are shown. */
    public record Uploaded(
            List<String> warnings, Source source, @Nullable List<Overruled> overruled) {}

    public record Source(String name, Map<String, SubmissionResult.OfType> facts, long retractionsToConfirm) {}

    public Uploaded send(String trial, Path file, Map<String, String> fields, boolean dryRun) {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"";
        StringBuilder head = new StringBuilder();
        fields.forEach((name, value) -> head.append(part + name + "\"\r\n\r\n" + value + "\r\n"));
        String name = String.valueOf(file.getFileName()).replaceAll("[\"\\\\\\p{Cntrl}]", "_");
        head.append(part + "file\"; filename=\"" + name + "\"\r\n\r\n");
        HttpResponse<String> answer = requests.send(requests.to(trial, "/files?dry_run=" + dryRun)
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.concat(
                        HttpRequest.BodyPublishers.ofString(head.toString()),
                        HttpRequest.BodyPublishers.ofByteArray(bytes(file)),
                        HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n"))));
        return requests.parse(
                answer,
                json -> Json.read(json, JsonNode.class).hasNonNull("source") ? Json.read(json, Uploaded.class) : null);
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new InputException(
                        file.toString(),
                        0,
                        "is too large for a source, whose limit is 16 MiB. Split it, or send it as plain events.");
            }
            return bytes;
        } catch (IOException e) {
            throw new InputException(file.toString(), 0, "cannot be read: " + e.getMessage());
        }
    }
}
