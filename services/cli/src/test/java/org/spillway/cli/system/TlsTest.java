package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.client.TrustedCertificates;
import org.spillway.cli.command.Spillway;
import org.spillway.server.access.OidcSettings;
import org.spillway.server.api.HttpApi;
import org.spillway.server.api.TlsSettings;
import org.spillway.server.startup.MockIssuer;
import org.spillway.server.startup.SelfSigned;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.startup.SharedServer;

/** The command line against a server with TLS and an issuer. */
@ExtendWith(SharedServer.class)
class TlsTest {
    private static final String PASSWORD = SelfSigned.PASSWORD;

    @TempDir
    static Path dir;

    private static MockIssuer issuer;
    private static Server server;

    @BeforeAll
    static void start(Server shared) throws Exception {
        SelfSigned signed = SelfSigned.in(dir);
        issuer = new MockIssuer();
        ServerSettings.Security security = new ServerSettings.Security(
                TlsSettings.pem(signed.certificate(), signed.key()),
                new OidcSettings(issuer.uri(), "spillway", "role", null));
        server = Server.start(new ServerSettings(
                dir.resolve("data"), ServerSettings.LOOPBACK, 0, null, shared.kafka(), "secure", 1, security));
    }

    @AfterAll
    static void stop() {
        server.close();
        issuer.close();
    }

    private record Ran(int status, String out, String err) {}

    private static Ran run(String token, String words) {
        return run(
                Map.of(
                        "SPILLWAY_TOKEN",
                        token,
                        "SPILLWAY_URL",
                        server.uri().toString(),
                        "SPILLWAY_CA_CERT",
                        dir.resolve("cert.pem").toString()),
                words);
    }

    /** A word that starts with @ is a file of this test. */
    private static Ran run(Map<String, String> environment, String words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.of(words.split(" "))
                .map(word ->
                        word.startsWith("@") ? dir.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        return new Ran(
                Spillway.run(args, new PrintWriter(out), new PrintWriter(err), environment),
                out.toString(),
                err.toString());
    }

    @Test
    void anAdminFromTheIssuerMakesListsAndRevokesAProducerWhoSendsEvents() throws Exception {
        String admin = issuer.sign(issuer.claims().claim("role", "admin"));
        Ran made = run(admin, "token create --name tablet --role producer --trial step --expires-in 30d");
        assertThat(made.status()).as(made.err()).isZero();
        String producer = made.out().strip();
        String id = producer.substring(4, 20);
        assertThat(run(admin, "token list").out())
                .contains(id, "tablet", "ada@example.org")
                .doesNotContain(producer);

        Files.writeString(
                dir.resolve("events.ndjson"), "{\"type\":\"nomination\",\"ego_id\":\"E\",\"alter_id\":\"M\"}\n");
        assertThat(run(producer, "send @events.ndjson --trial step").out()).contains("Sent 1 event");
        assertThat(run(producer, "send @events.ndjson --trial other").err()).contains("403");
        assertThat(run(admin, "token revoke " + producer).err())
                .contains("expected a token's id")
                .doesNotContain(producer);
        assertThat(run(admin, "token revoke " + id).status()).isZero();
        assertThat(run(producer, "send @events.ndjson --trial step").err()).contains("401");
    }

    @Test
    void aClientThatDoesNotKnowTheAuthoritySaysWhatToDo() {
        Ran ran = run(Map.of("SPILLWAY_TOKEN", server.token()), "token list --url " + server.uri());
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("cannot trust https://", "--ca-cert");
    }

    @Test
    void aKeystoreServesAsWellAndPlainHttpIsNotAnswered() throws Exception {
        try (HttpApi api = new HttpApi(
                ServerSettings.LOOPBACK,
                0,
                TlsSettings.pkcs12(dir.resolve("a.p12"), PASSWORD),
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))) {
            HttpClient client = HttpClient.newBuilder()
                    .sslContext(TrustedCertificates.only(dir.resolve("cert.pem")))
                    .build();
            String address = "://" + ServerSettings.LOOPBACK + ":" + api.port() + "/health/live";
            assertThat(client.send(
                                    HttpRequest.newBuilder(URI.create("https" + address))
                                            .build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("live");
            assertThatThrownBy(() -> client.send(
                            HttpRequest.newBuilder(URI.create("http" + address)).build(),
                            HttpResponse.BodyHandlers.ofString()))
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void unusableSettingsAreNamedBeforeAnythingStarts() throws Exception {
        SelfSigned.pem(
                dir.resolve("other.pem"),
                "PRIVATE KEY",
                KeyPairGenerator.getInstance("EC")
                        .generateKeyPair()
                        .getPrivate()
                        .getEncoded());
        Map.of(
                        "--tls-cert @cert.pem",
                        "both --tls-cert and --tls-key",
                        "--tls-cert @cert.pem --tls-key @other.pem",
                        "not the key of the first certificate",
                        "--tls-cert @cert.pem --tls-key @cert.pem",
                        "openssl pkcs8",
                        "--tls-cert @key.pem --tls-key @key.pem",
                        "holds no certificate",
                        "--tls-keystore @a.p12",
                        "SPILLWAY_TLS_PASSWORD",
                        "--tls-keystore @none.p12",
                        "no such file",
                        "--oidc-issuer " + issuer.uri(),
                        "--oidc-audience")
                .forEach((options, cause) -> assertThat(run(Map.of(), "serve --data-dir @data " + options)
                                .err())
                        .contains(cause));
    }

    @Test
    void servingBeyondLoopbackWithoutTlsIsWarnedOf() {
        ServerSettings.Kafka kafka = new ServerSettings.Embedded(0, 0);
        ServerSettings.Security tls =
                new ServerSettings.Security(TlsSettings.pkcs12(dir.resolve("a.p12"), PASSWORD), null);
        assertThat(new ServerSettings(dir, "0.0.0.0", 0, null, kafka, "p", 1).warnings())
                .singleElement()
                .asString()
                .contains("without TLS");
        assertThat(new ServerSettings(dir, "0.0.0.0", 0, "short", kafka, "p", 1, tls).warnings())
                .singleElement()
                .asString()
                .contains("SPILLWAY_TOKEN");
        assertThat(new ServerSettings(dir, "::1", 0, "short", kafka, "p", 1).warnings())
                .isEmpty();
    }
}
