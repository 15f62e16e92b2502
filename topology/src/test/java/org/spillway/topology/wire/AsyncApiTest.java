package org.spillway.topology.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.trial.input.Spelling;

/** Holds docs/asyncapi.yaml to the topics and their schemas. */
class AsyncApiTest {
    private static final Path FILE = Path.of("..", "docs", "asyncapi.yaml");
    private static final TopicCodec WIRE = new TopicCodec("{prefix}", new MemoryRegistry());

    @Test
    void everyTopicHasAChannelWithItsSchemaItsKeepingAndItsDirection() throws IOException {
        JsonNode api = new YAMLMapper().readTree(FILE.toFile());
        List<String> names = Stream.of(Topic.values()).map(Spelling::of).toList();
        assertThat(api.get("channels").fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(names);
        assertThat(api.get("operations")).hasSameSizeAs(names);

        for (Topic topic : Topic.values()) {
            String name = Spelling.of(topic);
            JsonNode channel = api.get("channels").get(name);
            assertThat(channel.get("address").asText()).isEqualTo(WIRE.name(topic));
            JsonNode payload = withFiles(channel.at("/messages/record/payload/schema"));
            assertThat(SchemaNormalization.toParsingForm(new Schema.Parser().parse(payload.toString())))
                    .isEqualTo(SchemaNormalization.toParsingForm(WIRE.schema(topic)));
            assertThat(channel.at("/bindings/kafka/topicConfiguration")
                            .toString()
                            .replace("\"", ""))
                    .as(name)
                    .isEqualTo(
                            switch (topic.retention()) {
                                case INPUT, RECORD -> "{cleanup.policy:[delete],retention.ms:-1}";
                                case LATEST -> "{cleanup.policy:[compact]}";
                                case BRIEF -> "{cleanup.policy:[delete],retention.ms:86400000}";
                            });
            JsonNode operation = api.get("operations").get(name);
            assertThat(operation.at("/channel/$ref").asText()).isEqualTo("#/channels/" + name);
            assertThat(operation.get("action").asText())
                    .as(name)
                    .isEqualTo(Topic.inputs().contains(topic) ? "receive" : "send");
        }
    }

    /** The schema, with each reference replaced by the file that it names. */
    private static JsonNode withFiles(JsonNode schema) throws IOException {
        for (JsonNode reference : schema.findParents("$ref")) {
            Path file =
                    FILE.resolveSibling(((ObjectNode) reference).remove("$ref").asText());
            ((ObjectNode) reference).setAll((ObjectNode) new ObjectMapper().readTree(file.toFile()));
        }
        return schema;
    }
}
