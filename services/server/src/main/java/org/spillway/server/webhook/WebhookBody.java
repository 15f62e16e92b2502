package org.spillway.server.webhook;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** The body in which an alert is sent. */
public enum WebhookBody {
    /** The alert as the API gives it. */
    JSON,
    /** For a Slack incoming webhook. */
    SLACK,
    /** For Alertmanager's {@code /api/v2/alerts}. */
    ALERTMANAGER;

    /** Alertmanager drops an alert that is not sent again within minutes, unless the alert says when it ends. */
    private static final Duration UNTIL_RESOLVED = Duration.ofDays(3650);

    /** What a look found is never resolved, and should not page anyone for ever. */
    private static final Duration NEWS = Duration.ofDays(7);

    String body(Alert alert, Instant now) {
        return Json.compact(
                switch (this) {
                    case JSON -> alert;
                    case SLACK -> new SlackMessage(slackText(alert), false);
                    case ALERTMANAGER -> List.of(firing(alert, now));
                });
    }

    /** Escaped, so that a subgroup's name cannot become a link or a mention. */
    private static String slackText(Alert alert) {
        String text = (alert.resolved() ? "Resolved. " : "")
                + (alert.audience() == View.CLOSED ? "CLOSED, unblinding. " : "") + "Trial " + alert.trial() + ", "
                + alert.kind() + ": " + alert.message() + " (" + alert.id() + ")";
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static ObjectNode firing(Alert alert, Instant now) {
        boolean news = alert.look() != null && !alert.kind().equals(AlertKind.LOOK_DUE.word());
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        body.putObject("labels")
                .put("alertname", alert.kind())
                .put("trial", alert.trial())
                .put("view", alert.view())
                .put("alert_id", alert.id());
        body.putObject("annotations").put("summary", alert.message());
        return body.put("startsAt", alert.raisedAt())
                .put(
                        "endsAt",
                        alert.resolved()
                                ? alert.resolvedAt()
                                : now.plus(news ? NEWS : UNTIL_RESOLVED).toString());
    }

    record SlackMessage(String text, boolean mrkdwn) {}
}
