package org.spillway.runtime.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.StartupException;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.SchemaRefusedException;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Schema FIRST = fields().endRecord();
    private static final Schema WITH_OPTIONAL = fields().optionalString("site").endRecord();
    private static final Schema WITH_REQUIRED = fields().requiredInt("age").endRecord();

    @TempDir
    Path dir;

    private EmbeddedRegistry registry;
    private RegistryClient client;

    private static SchemaBuilder.FieldAssembler<Schema> fields() {
        return SchemaBuilder.record("Person").doc("Zoë 李").fields().requiredString("id");
    }

    @BeforeEach
    void start() {
        registry = EmbeddedRegistry.start(dir, 0);
        client = new RegistryClient(registry.uri());
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private JsonNode call(String method, String path, String body) throws Exception {
        HttpResponse<String> response = HTTP.send(
                HttpRequest.newBuilder(URI.create(registry.uri() + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        JsonNode answer = JSON.readTree(response.body());
        assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                .startsWith("application/vnd.schemaregistry.v1+json");
        assertThat(answer.path("error_code").asText("200")).startsWith(String.valueOf(response.statusCode()));
        return answer;
    }

    private JsonNode get(String path) throws Exception {
        return call("GET", path, "");
    }

    private int errorOf(String method, String path, String body) throws Exception {
        return call(method, path, body).path("error_code").asInt();
    }

    private static String body(Schema schema) {
        return JSON.createObjectNode().put("schema", schema.toString(true)).toString();
    }

    @Test
    void idsAndLevelsOutliveARestart() throws Exception {
        int first = client.register("a", FIRST);
        int second = client.register("a", WITH_OPTIONAL);
        call("PUT", "/config/a", "{\"compatibility\":\"NONE\"}");
        stop();
        start();

        assertThat(client.schema(first)).contains(FIRST);
        assertThat(client.register("a", WITH_OPTIONAL)).isEqualTo(second);
        assertThat(client.register("b/c d+e", FIRST)).isEqualTo(first);
        assertThat(client.register("a", WITH_REQUIRED)).isEqualTo(3);
        assertThat(client.schema(4)).isEmpty();
        assertThat(get("/subjects")).hasToString("[\"a\",\"b/c d+e\"]");
    }

    @Test
    void anIncompatibleSchemaIsRefusedWithTheFieldAtFault() throws Exception {
        client.register("a", FIRST);

        assertThatThrownBy(() -> client.register("a", WITH_REQUIRED))
                .isInstanceOf(SchemaRefusedException.class)
                .hasMessageContainingAll("BACKWARD", "(age)");
        assertThat(get("/subjects/a/versions")).hasToString("[1]");
        assertThat(call("POST", "/compatibility/subjects/a/versions/latest", body(WITH_REQUIRED))
                        .get("is_compatible"))
                .hasToString("false");
    }

    @Test
    void eachLevelLooksInItsOwnDirectionAndAsFarBackAsItShould() {
        Schema withDefault = fields().name("age").type().intType().intDefault(0).endRecord();
        List<Schema> history = List.of(FIRST, withDefault);

        assertThat(CompatibilityLevel.BACKWARD.objections(WITH_REQUIRED, history))
                .isEmpty();
        assertThat(CompatibilityLevel.BACKWARD_TRANSITIVE.objections(WITH_REQUIRED, history))
                .hasSize(1);
        assertThat(CompatibilityLevel.FORWARD_TRANSITIVE.objections(WITH_REQUIRED, history))
                .isEmpty();
        assertThat(CompatibilityLevel.FORWARD.objections(FIRST, List.of(WITH_REQUIRED)))
                .hasSize(1);
        assertThat(CompatibilityLevel.FULL.objections(WITH_OPTIONAL, List.of(WITH_REQUIRED)))
                .hasSize(1);
    }

    @Test
    void aSchemaCanBeFoundByEveryRoute() throws Exception {
        client.register("a", FIRST);
        client.register("a", WITH_OPTIONAL);
        JsonNode latest = get("/subjects/a/versions/latest");

        assertThat(latest.get("version").asInt()).isEqualTo(2);
        assertThat(call("POST", "/subjects/a", body(WITH_OPTIONAL))).isEqualTo(latest);
        assertThat(get("/schemas").get(1)).isEqualTo(latest);
        assertThat(client.schema(UUID.fromString(latest.get("guid").asText()))).contains(WITH_OPTIONAL);
        assertThat(get("/subjects/a/versions/1/schema")).hasToString(FIRST.toString());
        assertThat(get("/schemas/ids/1/schema")).hasToString(FIRST.toString());
        assertThat(get("/schemas/ids/2/subjects")).hasToString("[\"a\"]");
        assertThat(get("/schemas/ids/2/versions").at("/0/version").asInt()).isEqualTo(2);
        assertThat(get("/config/a?defaultToGlobal=true")).hasToString("{\"compatibilityLevel\":\"BACKWARD\"}");
    }

    @Test
    void refusalsCarryConfluentsCodes() throws Exception {
        client.register("a", FIRST);

        assertThat(errorOf("GET", "/subjects/b/versions/latest", "")).isEqualTo(40401);
        assertThat(errorOf("GET", "/subjects/a/versions/2", "")).isEqualTo(40402);
        assertThat(errorOf("POST", "/subjects/a", body(WITH_OPTIONAL))).isEqualTo(40403);
        assertThat(errorOf("GET", "/schemas/guids/none", "")).isEqualTo(40403);
        assertThat(errorOf("GET", "/config/a", "")).isEqualTo(40408);
        assertThat(errorOf("GET", "/associations/resources/-/a", "")).isEqualTo(404);
        assertThat(errorOf("DELETE", "/subjects/a", "")).isEqualTo(405);
        assertThat(errorOf("POST", "/subjects/a/versions", "{")).isEqualTo(400);
        assertThat(errorOf("POST", "/subjects/a/versions", " ".repeat((1 << 20) + 1)))
                .isEqualTo(413);
        assertThat(errorOf("POST", "/subjects/a/versions", "{\"schema\":\"{}\"}"))
                .isEqualTo(42201);
        assertThat(errorOf("GET", "/subjects/a/versions/0", "")).isEqualTo(42202);
        assertThat(errorOf("PUT", "/config", "{\"compatibility\":\"SIDEWAYS\"}"))
                .isEqualTo(42203);
    }

    @Test
    void aSchemaThatCannotBeStoredGetsNoId() throws Exception {
        Files.createDirectories(dir.resolve("schemas.json.draft/in the way"));

        assertThat(errorOf("POST", "/subjects/a/versions", body(FIRST))).isEqualTo(50001);
        assertThat(client.schema(1)).isEmpty();
    }

    @Test
    void aNewerOrDamagedFileIsRefused() throws Exception {
        Files.writeString(dir.resolve("schemas.json"), "{\"format\":2}");
        assertThatThrownBy(() -> EmbeddedRegistry.start(dir, 0)).hasMessageContaining("newer Spillway");

        for (String text : List.of("", "{\"format\":1}", "{\"format\":1,\"catal")) {
            Files.writeString(dir.resolve("schemas.json"), text);
            assertThatThrownBy(() -> EmbeddedRegistry.start(dir, 0)).hasMessageContaining("damaged");
        }
    }

    @Test
    void aPortInUseIsNamedWithItsFlag() {
        int port = registry.uri().getPort();

        assertThatThrownBy(() -> EmbeddedRegistry.start(dir.resolve("second"), port))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("Port " + port, "--registry-port");
    }
}
