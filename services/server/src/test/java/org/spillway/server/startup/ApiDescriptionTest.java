package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.Spelling;

/** Holds /openapi.json to what the server really takes and answers. */
@ExtendWith(SharedServer.class)
class ApiDescriptionTest {
    private static final String TRIAL = "described";
    private static final String STRANGE = "zzzzzzzzzzzzzzzz";

    /** What a route needs in its query before it will answer. */
    /** The lists that only a trial with an office has, each with a query. */
    private static final Map<String, String> OFFICE = Map.of(
            "visits",
            "?ahead=60",
            "statements",
            "?participant=E1",
            "meetings",
            "",
            "amendments",
            "",
            "randomizations",
            "");

    private static final Map<String, String> QUERIES = Map.of(
            "/api/v1/power",
            "?effects=0,0.5&sd=1&icc=0.1&sizes=3&egonetworks=200",
            "/api/v1/power/document",
            "?effects=0,0.5&icc=0.1&sizes=3&power=0.8&curve=egonetworks",
            "/api/v1/boundaries",
            "?looks=0.5,1");

    private static Http owner;
    private static JsonNode api;

    @BeforeAll
    static void start(Server server) {
        owner = Http.of(server);
        EffectiveTrial.run(owner, TRIAL);
        owner.post("unplanned", EffectiveTrial.events(1).subList(0, 5));
        owner.json("trials/unplanned/report?fresh=true");
        try (KafkaCluster cluster = SharedServer.cluster(server);
                InputWriter intake = new InputWriter(cluster)) {
            intake.write(Topic.OUTCOMES, TRIAL, null);
        }
        owner.json("trials/" + TRIAL + "/report?fresh=true");
        api = owner.with(null).json("/openapi.json");
        // The published schemas leave room for fields to come. Here, one that they lack is a fault.
        api.findParents("required").stream()
                .filter(schema -> schema.has("properties") && !schema.has("additionalProperties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    @Test
    void everyRouteOfTheApiIsDescribedWithItsParameters(Server server) {
        List<String> described = new ArrayList<>();
        api.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(method -> {
                    described.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey());
                    method.getValue()
                            .path("parameters")
                            .forEach(one -> assertThat(one.get("description").asText())
                                    .as(one.toString())
                                    .isNotBlank());
                }));
        assertThat(described)
                .isSubsetOf(server.endpoints())
                .containsAll(server.endpoints().stream()
                        .filter(route -> route.contains("/api/"))
                        .toList());
    }

    @Test
    void everyReleasedRouteAndSchemaKeepsItsNameAndItsParts() throws IOException {
        Map<String, List<String>> parts = new HashMap<>();
        api.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> parts.put(
                                method.getKey().toUpperCase(Locale.ROOT) + path.getKey(),
                                method.getValue().path("parameters").findValuesAsText("name"))));
        api.at("/components/schemas")
                .properties()
                .forEach(schema -> parts.put(
                        schema.getKey(),
                        schema.getValue()
                                .path("properties")
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .toList()));
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
        assertThat(released)
                .filteredOn(line -> !line.startsWith("#"))
                .isNotEmpty()
                .allSatisfy(line -> {
                    List<String> words = List.of(line.split(" "));
                    assertThat(parts.get(words.get(0)))
                            .as(words.get(0))
                            .isNotNull()
                            .containsAll(words.subList(1, words.size()));
                });
    }

    @Test
    void everyAnswerInJsonFitsItsSchemaInBothViews() {
        owner.as("blinded", null);
        Uploading.ok(Uploading.upload(
                owner, TRIAL + "/files", "e.csv", "participant_id,role\nextra,member", "table=enrollments"));
        api.get("paths").properties().forEach(entry -> {
            String path = entry.getKey();
            JsonNode get = entry.getValue().path("get");
            if (get.at("/responses/200/content").has("application/json")
                    && !path.replace("{id}", "").contains("{")
                    && OFFICE.keySet().stream().noneMatch(rest -> path.endsWith("}/" + rest))) {
                boolean hasViews =
                        get.path("parameters").findValuesAsText("name").contains("view");
                for (String query :
                        hasViews ? List.of("?view=open", "?view=closed") : List.of(QUERIES.getOrDefault(path, ""))) {
                    HttpResponse<String> answer = owner.get(path.replace("{id}", TRIAL) + query);
                    assertThat(answer.statusCode()).as(path + answer.body()).isEqualTo(200);
                    // This server has no live source.
                    if (!path.endsWith("/sources")) {
                        assertThat(answer.body()).as(path).doesNotStartWith("{\"items\":[]");
                    }
                    assertFits(get, answer);
                    assertFits(get, owner.get(path.replace("{id}", "unplanned") + query));
                    assertFits(get, owner.with(null).get(path.replace("{id}", TRIAL) + query));
                }
            }
        });
    }

    @Test
    void theAnswersOfATrialOfficeFitTheirSchemas() {
        owner.send("PUT", "trials/office", OfficeTrial.PROTOCOL);
        OfficeTrial.send(owner, "office", OfficeTrial.enrolments() + OfficeTrial.followUp());
        for (String rest : List.of(
                "protocol-preview",
                "randomizations",
                "subgroup-closures",
                "meetings",
                "meetings/{name}/decision",
                "lock",
                "unlock")) {
            JsonNode post = api.get("paths").get("/api/v1/trials/{id}/" + rest).get("post");
            JsonNode example =
                    api.at(post.at("/requestBody/content/application~1json/schema/$ref")
                                    .asText()
                                    .substring(1) + "/examples/0");
            HttpResponse<String> answer =
                    owner.send("POST", "trials/office/" + rest.replace("{name}", "dsmb-2"), example.toString());
            assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 201);
            assertFits(post, answer);
        }
        owner.send("PUT", "trials/office", OfficeTrial.PROTOCOL.replace("Peer", "Near"));
        Stream.concat(OFFICE.entrySet().stream(), Map.of("report", "?view=closed").entrySet().stream())
                .forEach(route -> {
                    HttpResponse<String> answer = owner.get("trials/office/" + route.getKey() + route.getValue());
                    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
                    assertThat(answer.body()).doesNotContain("\"items\":[]");
                    assertFits(
                            api.get("paths")
                                    .get("/api/v1/trials/{id}/" + route.getKey())
                                    .get("get"),
                            answer);
                });
        assertFits(api.get("paths").get("/api/v1/trials/{id}/report").get("get"), owner.get("trials/office/report"));
    }

    @Test
    void eachExampleOfARequestIsTakenAndAnsweredAsDescribed() {
        for (String route : List.of(
                "put /api/v1/trials/{id}",
                "post /api/v1/trials/{id}/events",
                "post /api/v1/trials/{id}/submissions",
                "post /api/v1/tokens")) {
            String[] words = route.split(" ");
            JsonNode operation = api.get("paths").get(words[1]).get(words[0]);
            JsonNode schema = operation.at("/requestBody/content/application~1json/schema");
            JsonNode example = api.at(schema.get("$ref").asText().substring(1) + "/examples/0");
            assertThat(faults(schema, example)).isEmpty();
            String method = words[0].toUpperCase(Locale.ROOT);
            HttpResponse<String> answer = owner.send(method, words[1].replace("{id}", "example"), example.toString());
            assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
            assertFits(operation, answer);
            assertFits(operation, owner.send(method, words[1].replace("{id}", "example"), "{]"));
        }
        JsonNode look = api.get("paths").get("/api/v1/trials/{id}/looks").get("post");
        for (int status : List.of(201, 409)) {
            HttpResponse<String> answer = owner.send("POST", "trials/" + TRIAL + "/looks?last=true", "");
            assertThat(answer.statusCode()).isEqualTo(status);
            assertFits(look, answer);
        }
    }

    /** A reader that meets a strange key lists those that it knows. */
    @Test
    void theWrittenSchemasHaveTheKeysThatTheReadersKnow() {
        String analysis = "analyses: [{name: a, outcome: y}]\n";
        Map.of(
                        "", "%s: 1",
                        "/properties/analyses/items", "analyses: [{%s: 1}]",
                        "/properties/design", analysis + "design: {%s: 1}",
                        "/properties/interim", analysis + "interim: {%s: 1}",
                        "/properties/alerts", analysis + "alerts: {%s: 1}")
                .forEach((part, text) -> assertThat(keys("Protocol" + part))
                        .containsExactlyInAnyOrderElementsOf(
                                known(owner.send("PUT", "trials/x", text.formatted(STRANGE)))));
        assertThat(keys("Grant"))
                .containsExactlyInAnyOrderElementsOf(known(owner.send("POST", "tokens", "{\"" + STRANGE + "\":1}")));
        for (EventType type : EventType.values()) {
            String name = owner.json("/openapi.json").at("/components/schemas").properties().stream()
                    .filter(schema -> schema.getValue()
                            .at("/properties/type/const")
                            .asText()
                            .equals(Spelling.code(type)))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseThrow();
            assertThat(keys(name))
                    .filteredOn(key -> !key.equals("type"))
                    .containsExactlyInAnyOrderElementsOf(type.fields());
        }
    }

    @Test
    void thePageLoadsOnlyFilesOfThisServer() {
        List<String> files = Pattern.compile("(?:src|href)=\"(?!data:)([^\"]+)")
                .matcher(owner.get("/docs").body())
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(files).hasSize(4).allSatisfy(file -> {
            assertThat(file).matches("/\\w.*");
            assertThat(owner.with(null).status("GET", file)).isEqualTo(200);
        });
    }

    private static List<String> keys(String schema) {
        return api.at("/components/schemas/" + schema + "/properties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> known(HttpResponse<String> refusal) {
        return List.of(Http.parse(refusal.body())
                .get("detail")
                .asText()
                .replaceFirst(".*expected ", "")
                .split(", | or "));
    }

    private static void assertFits(JsonNode operation, HttpResponse<String> answer) {
        String type = answer.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
        JsonNode schema = operation
                .get("responses")
                .path(Integer.toString(answer.statusCode()))
                .path("content")
                .path(type)
                .path("schema");
        assertThat(schema.isObject())
                .as("a schema for " + answer + " as " + type)
                .isTrue();
        assertThat(faults(schema, Http.parse(answer.body())))
                .as(answer.toString())
                .isEmpty();
    }

    private static List<?> faults(JsonNode schema, JsonNode value) {
        ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", api.get("components"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(whole)
                .validate(value);
    }
}
