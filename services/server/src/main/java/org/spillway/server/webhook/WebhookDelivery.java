package org.spillway.server.webhook;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.TimedHttpClient;
import org.spillway.trial.interim.Alert;

/** One attempt to hand an alert to a sink. */
final class WebhookDelivery {
    private final TimedHttpClient http = new TimedHttpClient(Duration.ofSeconds(15), null);
    private final Clock clock;

    WebhookDelivery(Clock clock) {
        this.clock = clock;
    }

    /** Null if the sink took it, and otherwise what went wrong, in words that show neither the address nor the alert. */
    @Nullable
    String attempt(AlertSink sink, Alert alert) throws InterruptedException {
        Instant now = clock.instant();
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
        try {
            int status = http.send(request.build(), HttpResponse.BodyHandlers.discarding())
                    .statusCode();
            return status / 100 == 2 ? null : "it answered " + status;
        } catch (IOException e) {
            return e.getClass().getSimpleName();
        }
    }
}
