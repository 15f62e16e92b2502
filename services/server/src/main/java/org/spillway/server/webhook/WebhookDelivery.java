package org.spillway.server.webhook;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.interim.Alert;

/** One attempt to hand an alert to a sink. */
final class WebhookDelivery {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** It follows no redirect, which could lead a closed alert anywhere. */
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();

    /** Null if the sink took it, and otherwise what went wrong, in words that show neither the address nor the alert. */
    @Nullable
    String attempt(AlertSink sink, Alert alert) throws InterruptedException {
        Instant now = Instant.now();
        String id = alert.id() + "-" + alert.revision();
        String body = sink.shape().body(alert, now);
        HttpRequest.Builder request = HttpRequest.newBuilder(sink.url())
                .header("Content-Type", "application/json")
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(now.getEpochSecond()))
                .POST(HttpRequest.BodyPublishers.ofString(body));
        if (sink.secret() != null) {
            request.header("webhook-signature", WebhookSignature.of(sink.secret(), id, now.getEpochSecond(), body));
        }
        // The request's own time-out would not cover a body that trickles in.
        CompletableFuture<HttpResponse<Void>> answer =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            int status = answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).statusCode();
            return status / 100 == 2 ? null : "it answered " + status;
        } catch (ExecutionException | TimeoutException e) {
            return Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName();
        } finally {
            answer.cancel(true);
        }
    }
}
