package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.runtime.disk.SharedDisk;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.AccessException;
import org.spillway.server.access.Authenticator;
import org.spillway.server.access.Caller;
import org.spillway.server.access.OidcSettings;
import org.spillway.server.access.Role;

@ExtendWith(SharedServer.class)
class OidcTest {
    private static final String TRIAL_CLAIM = "https://example.org/trial";

    private MockIssuer issuer;
    private KafkaCluster cluster;
    private InputWriter intake;
    private Authenticator access;

    @BeforeEach
    void start(Server server) throws IOException {
        issuer = new MockIssuer();
        cluster = SharedServer.cluster(server);
        intake = new InputWriter(cluster);
        access = new Authenticator(
                "owner",
                new OidcSettings(issuer.uri(), "spillway", "realm.roles", TRIAL_CLAIM),
                cluster,
                intake,
                SharedDisk.map());
    }

    @AfterEach
    void stop() {
        access.close();
        intake.close();
        cluster.close();
        issuer.close();
    }

    @Test
    void theClaimsGiveTheRoleAndTheTrialAndTheKeysAreFetchedOnce() throws Exception {
        Caller ada = access.identify(issuer.sign(issuer.claims()));
        assertThat(ada)
                .isEqualTo(new Caller("oidc:u-17", "ada@example.org", Role.STATISTICIAN, "step", ada.expiresAt()));
        assertThat(access.stands(ada)).isTrue();
        issuer.down = true;
        assertThat(access.identify(issuer.sign(issuer.claims().claim(TRIAL_CLAIM, "*")))
                        .trial())
                .isNull();
        assertThat(issuer.calls).hasValue(2);
    }

    @Test
    void aTokenThatTheIssuerDidNotGiveToSpillwayForNowIsUnknown() throws Exception {
        SignedJWT symmetric =
                new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), issuer.claims().build());
        symmetric.sign(new MACSigner(issuer.key.toRSAPublicKey().getEncoded()));
        for (String token : List.of(
                symmetric.serialize(),
                new PlainJWT(issuer.claims().build()).serialize(),
                MockIssuer.sign(issuer.claims(), MockIssuer.newKey("first")),
                MockIssuer.sign(issuer.claims(), MockIssuer.newKey("second")),
                MockIssuer.sign(issuer.claims(), MockIssuer.newKey("third")),
                issuer.sign(issuer.claims().issuer("https://example.org")),
                issuer.sign(issuer.claims().audience("another")),
                issuer.sign(issuer.claims().subject(null)),
                issuer.sign(issuer.claims().expirationTime(null)),
                issuer.sign(
                        issuer.claims().expirationTime(Date.from(Instant.now().minusSeconds(2)))),
                issuer.sign(
                        issuer.claims().notBeforeTime(Date.from(Instant.now().plusSeconds(600)))),
                "eyJub3QganNvbg.e30.e30",
                "eyJhbGciOm51bGx9.e30.e30")) {
            assertDenied(token, false);
        }
    }

    @Test
    void aGoodTokenWithoutOneRoleAndOneTrialIsForbidden() throws Exception {
        for (List<String> roles : List.of(List.of("staff"), List.of("owner"), List.of("blinded", "statistician"))) {
            assertDenied(issuer.sign(issuer.claims().claim("realm", Map.of("roles", roles))), true);
        }
        for (Object trial : Arrays.asList(null, "", 7, "a b", List.of("a", "b"))) {
            assertDenied(issuer.sign(issuer.claims().claim(TRIAL_CLAIM, trial)), true);
        }
    }

    @Test
    void anOutageIsNotABadTokenAndANewKeyIsPickedUp() throws Exception {
        String token = issuer.sign(issuer.claims());
        issuer.down = true;
        assertThatThrownBy(() -> access.identify(token)).isInstanceOf(UnavailableException.class);
        issuer.down = false;
        await().atMost(Duration.ofMinutes(1))
                .ignoreException(UnavailableException.class)
                .until(() -> access.identify(token) != null);

        issuer.key = MockIssuer.newKey("second");
        String rotated = issuer.sign(issuer.claims());
        issuer.down = true;
        for (int again = 0; again < 4; again++) {
            assertThatThrownBy(() -> access.identify(rotated)).isInstanceOf(UnavailableException.class);
        }
        issuer.down = false;
        await().atMost(Duration.ofMinutes(1))
                .ignoreException(UnavailableException.class)
                .until(() -> access.identify(rotated) != null);
    }

    @Test
    void anIssuerOnAnotherMachineMustUseHttps() {
        assertThatThrownBy(() -> new OidcSettings(URI.create("http://id.example.org"), "spillway", "role", null))
                .hasMessageContaining("https");
    }

    private void assertDenied(String token, boolean known) {
        assertThatThrownBy(() -> access.identify(token))
                .isInstanceOfSatisfying(
                        AccessException.class,
                        denial -> assertThat(denial.callerIsKnown()).isEqualTo(known));
    }
}
