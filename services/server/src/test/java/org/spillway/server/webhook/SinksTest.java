package org.spillway.server.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

class SinksTest {
    private static final String SINK = "sinks:\n  - {name: board, url: 'https://board.example/hook', secret_env: KEY}";
    private static final Map<String, String> ENVIRONMENT = Map.of("KEY", "a secret of some length");
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final Alert DROPPED = new Alert(
            "subgroup_dropped-1",
            1,
            "t",
            "subgroup_dropped",
            "closed",
            false,
            "<!channel> & co",
            "primary",
            "a",
            null,
            Report.AsOf.FILES,
            NOW.toString(),
            null);

    @Test
    void aSinkIsOpenUnlessMarkedClosedAndCanBeKeptToSomeTrials() {
        assertThat(read(SINK).takes(DROPPED)).isFalse();
        assertThat(read(SINK.replace("}", ", view: closed}")).takes(DROPPED)).isTrue();
        assertThat(read(SINK.replace("}", ", view: closed, trials: [other]}")).takes(DROPPED))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            secret_env: KEY | secret_env: UNSET | is not set
            secret_env: KEY | secret: hook | 16 characters or more
            secret_env: KEY | view: open | to sign with
            secret_env | secert_env | did you mean "secret_env"
            url: 'https | view: closed, url: 'http | needs an https address
            https:// | file:// | an http or https address
            """)
    void aWrongSinkIsRefusedWithItsLineAndWithoutItsSecrets(String right, String wrong, String cause) {
        assertThatThrownBy(() -> read(SINK.replace(right, wrong)))
                .hasMessageStartingWith("line 2: ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hook");
    }

    @Test
    void theSignatureIsTheOneThatOpensslComputes() {
        assertThat(WebhookSignature.of("whsec_MDEyMzQ1Njc4OWFiY2RlZg==", "id-1", 1700000000, "{}"))
                .isEqualTo("v1,Kq9NmXArnmitKyVOLKcZN3vczlXAO2h8duvbPr/RZbQ=");
    }

    @Test
    void slackGetsPlainTextAndAlertmanagerAnAlertThatLasts() {
        assertThat(Json.read(WebhookBody.SLACK.body(DROPPED, NOW), JsonNode.class)
                        .get("text")
                        .asText())
                .contains("CLOSED", "&lt;!channel&gt; &amp; co");
        JsonNode firing = Json.read(WebhookBody.ALERTMANAGER.body(DROPPED, NOW), JsonNode.class)
                .get(0);
        assertThat(firing.at("/labels/alertname").asText()).isEqualTo("subgroup_dropped");
        assertThat(firing.get("endsAt").asText()).startsWith("2036");
    }

    private static AlertSink read(String text) {
        return AlertSinkFile.read(text, ENVIRONMENT).get(0);
    }
}
