package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.runtime.disk.SharedDisk;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.server.access.AccessException;
import org.spillway.server.access.Authenticator;
import org.spillway.server.access.Caller;
import org.spillway.topology.wire.Topic;

@ExtendWith(SharedServer.class)
class TokensTest {
    private static Server server;
    private static Http owner;

    @BeforeAll
    static void start(Server shared) {
        server = shared;
        owner = Http.of(server);
    }

    private static HttpResponse<String> make(Http maker, String fields) {
        return maker.send("POST", "tokens", ("{'name':'Monitor'," + fields + "}").replace('\'', '"'));
    }

    private static Http holder(HttpResponse<String> made) {
        assertThat(made.statusCode()).as(made.body()).isEqualTo(201);
        return owner.with(Http.parse(made.body()).get("token").asText());
    }

    @Test
    void aTokenWorksUntilItIsRevokedAndBothAreAudited() {
        Http admin = owner.as("admin", null);
        Http ada = holder(make(admin, "'role':'statistician','trial':'step'"));
        JsonNode me = ada.json("me");
        assertThat(List.of("name", "role", "trial"))
                .map(field -> me.get(field).asText())
                .containsExactly("Monitor", "statistician", "step");
        assertThat(Instant.parse(me.get("expires_at").asText()))
                .isBetween(
                        Instant.now().plus(Duration.ofDays(89)), Instant.now().plus(Duration.ofDays(90)));
        assertThat(owner.json("me").get("role").asText()).isEqualTo("owner");

        assertThat(admin.status("DELETE", "tokens/" + ada.tokenId())).isEqualTo(204);
        assertThat(ada.get("me").headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
        assertThat(admin.status("DELETE", "tokens/" + ada.tokenId())).isEqualTo(404);
        assertThat(owner.actionsOf(admin))
                .satisfiesExactly(
                        made -> assertThat(made).startsWith("create_token statistician token " + ada.tokenId()),
                        revoked -> assertThat(revoked).startsWith("revoke_token statistician token " + ada.tokenId()));
    }

    @Test
    void aTokenExpires() {
        Http brief = holder(make(owner, "'role':'blinded','expires_in':1"));
        await().untilAsserted(() -> assertThat(brief.get("me").body()).contains("401", "expired"));
    }

    @Test
    void anAdminOfOneTrialStaysInsideItAndInsideTheirOwnTime() {
        Http admin = holder(make(owner, "'role':'admin','trial':'mine','expires_in':'1d'"));
        for (String beyond : List.of("", ",'trial':null", ",'trial':'other'", ",'trial':'mine','expires_in':'2d'")) {
            assertThat(make(admin, "'role':'blinded'" + beyond).statusCode())
                    .as(beyond)
                    .isEqualTo(403);
        }
        Http made = holder(make(admin, "'role':'blinded','trial':'mine'"));
        assertThat(made.json("me").get("expires_at")).isEqualTo(admin.json("me").get("expires_at"));

        for (Http other : List.of(owner.as("blinded", "other"), owner.as("blinded", null))) {
            assertThat(admin.status("DELETE", "tokens/" + other.tokenId())).isEqualTo(404);
            assertThat(other.status("GET", "me")).isEqualTo(200);
        }
        JsonNode first = admin.json("tokens?limit=1");
        JsonNode second = admin.json("tokens?limit=1&after=" + first.get("next").asText());
        assertThat(List.of(first, second))
                .flatMap(page -> page.findValuesAsText("id"))
                .containsExactlyInAnyOrder(admin.tokenId(), made.tokenId());
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(admin.json("audit").findValuesAsText("trial")).containsOnly("mine");
        assertThat(admin.status("GET", "audit?trial=other")).isEqualTo(403);
    }

    @Test
    void noAdminRenewsThemselves() {
        Http admin = holder(make(owner, "'role':'admin','expires_in':'1d'"));
        assertThat(make(admin, "'role':'admin','expires_in':'2d'").statusCode()).isEqualTo(403);
        assertThat(make(admin, "'role':'producer','expires_in':'2d'").statusCode())
                .isEqualTo(201);
    }

    @Test
    void aDoubtfulGrantIsRefused() {
        Map.of(
                        "'role':'owner'", "unknown role",
                        "'trial':'a'", "role is missing",
                        "'role':'blinded','trail':'a'", "did you mean",
                        "'role':'blinded','trial':''", "is empty",
                        "'role':'blinded','trial':['a']", "expected text",
                        "'role':'blinded','role':'admin'", "each field once",
                        "'role':'blinded','expires_in':'soon'", "such as 30m",
                        "'role':'blinded','expires_in':'999999999d'", "next 3650 days",
                        "'role':'blinded','expires_at':'2001-01-01'", "next 3650 days",
                        "'role':'blinded','expires_in':5,'expires_at':'2101-01-01'", "not both")
                .forEach((fields, cause) ->
                        assertThat(make(owner, fields).body()).contains("422", cause));
    }

    @Test
    void aTokenInAnAddressIsNeitherAcceptedNorRepeated() {
        String token = owner.as("statistician", null).token();
        assertThat(owner.with(null).status("GET", "me?access_token=" + token)).isEqualTo(401);
        for (String secret : List.of(token, owner.token())) {
            for (String path : List.of(
                    "me?token=", "trials?", "trials/x/report?view=", "dead-letters?after=", "trials/", "nothing/")) {
                HttpResponse<String> answer = owner.get(path + secret);
                assertThat(answer.statusCode()).isIn(400, 404);
                assertThat(answer.body() + owner.get("audit?limit=3").body()).doesNotContain(secret.substring(22, 50));
            }
        }
    }

    @Test
    void anotherInstanceKnowsOfEachTokenAndRevocationAtOnceThoughKafkaHoldsNoSecret() {
        Http earlier = owner.as("blinded", "step");
        try (KafkaCluster cluster = SharedServer.cluster(server);
                InputWriter intake = new InputWriter(cluster);
                Authenticator other = new Authenticator("another owner", null, cluster, intake, SharedDisk.map());
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            assertThat(other.identify(earlier.token()).trial()).isEqualTo("step");
            for (int round = 0; round < 5; round++) {
                Http holder = owner.as("producer", null);
                Caller caller = other.identify(holder.token());
                assertThat(other.stands(caller)).isTrue();
                owner.send("DELETE", "tokens/" + holder.tokenId(), "");
                assertThatThrownBy(() -> other.identify(holder.token())).isInstanceOf(AccessException.class);
                assertThat(other.stands(caller)).isFalse();
            }

            consumer.assign(cluster.partitions(List.of(Topic.TOKENS), Deadline.in(Duration.ofSeconds(20))));
            StringBuilder stored = new StringBuilder();
            await().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(200))
                        .forEach(record ->
                                stored.append(record.value() == null ? "" : new String(record.value(), UTF_8)));
                return stored.indexOf(earlier.tokenId()) >= 0;
            });
            assertThat(stored + owner.get("tokens").body())
                    .doesNotContain(earlier.token().substring(21));
        }
    }
}
