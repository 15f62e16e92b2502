package org.spillway.server.webhook;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.View;

/**
 * Somewhere that alerts go. Its address and secret are both confidential, so it shows only its name.
 *
 * @param view closed if it may also be sent the alerts that show results
 * @param trials those whose alerts it gets, or empty for all
 */
public record AlertSink(
        String name,
        URI url,
        WebhookBody shape,
        View view,
        @Nullable String secret,
        List<String> trials) {
    boolean takes(Alert alert) {
        return (view == View.CLOSED || alert.audience() == View.OPEN)
                && (trials.isEmpty() || trials.contains(alert.trial()));
    }

    @Override
    public String toString() {
        return name;
    }
}
