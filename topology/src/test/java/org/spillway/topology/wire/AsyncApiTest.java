package org.spillway.topology.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.trial.input.Spelling;
import static org.assertj.core.api.Assertions.assertThat;
import org.apache.avro.Schema;

/** Holds docs/asyncapi.yaml to the topics and their schemas. */
class AsyncApiTest {
    private static final Path FILE = Path.of("..", "docs", "asyncapi.yaml");
    private static final Wire WIRE = new Wire("{prefix}", new MemoryRegistry());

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
            Path schema = FILE.resolveSibling(channel.at("/messages/record/payload/schema/$ref").asText());
            assertThat(new Schema.Parser().parse(Files.readString(schema)).getFullName()).as(name).isEqualTo(WIRE.schema(topic).getFullName());
            assertThat(channel.at("/bindings/kafka/topicConfiguration").toString().replace("\"", "")).as(name).isEqualTo(switch (topic.keeping()) {
                case INPUT, RECORD -> "{cleanup.policy:[delete],retention.ms:-1}";
                case LATEST -> "{cleanup.policy:[compact]}";
                case BRIEF -> "{cleanup.policy:[delete],retention.ms:86400000}";
            });
            JsonNode operation = api.get("operations").get(name);
            assertThat(operation.at("/channel/$ref").asText()).isEqualTo("#/channels/" + name);
            assertThat(operation.get("action").asText()).as(name).isEqualTo(Topic.inputs().contains(topic) ? "receive" : "send");
        }
    }

    @Test
    void everySchemaFileIsOfSomeChannel() throws IOException {
        try (Stream<Path> schemas = Files.list(Path.of("..", "schemas", "src", "main", "avro"))) {
            assertThat(Files.readString(FILE)).contains(schemas.map(file -> "/" + file.getFileName()).toList());
        }
    }
}
