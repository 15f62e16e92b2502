package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.awaitility.Awaitility.await;
import static org.spillway.server.startup.Programs.needs;
import static org.spillway.server.startup.Programs.works;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.WireFormat;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;

/** Runs the examples, which use other people's clients, against the embedded broker and registry. */
class OutsideClientsTest {
    private static final Path EXAMPLES = Path.of("../../examples").toAbsolutePath();

    private static Server server;
    private static Http api;

    @TempDir
    Path dir;

    @BeforeAll
    static void start(@TempDir Path data) {
        server = Server.start(ServerSettings.embedded(data, 0));
        api = Http.of(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void curlSendsATrial() throws Exception {
        needs(works("curl", "--version"), "curl");
        produceWith("curl", "sh", EXAMPLES.resolve("curl/send.sh").toString());
    }

    @Test
    void librdkafkaProducesATrial() throws Exception {
        Optional<String> python = Stream.of("python3", "/usr/bin/python3")
                .filter(one -> works(one, "-c", "import avro, confluent_kafka"))
                .findFirst();
        needs(python.isPresent(), "Python with confluent-kafka and avro");
        produceWith(
                "python",
                python.orElseThrow(),
                EXAMPLES.resolve("python/produce.py").toString());
    }

    @Test
    void kafkajsWithConfluentsRegistryClientProducesATrialAndDecodesItsReport() throws Exception {
        needs(
                works("node", "--version") && Files.isDirectory(EXAMPLES.resolve("node/node_modules")),
                "Node, and npm ci in examples/node");
        produceWith("node", "node", EXAMPLES.resolve("node/produce.js").toString());

        JsonNode expected = api.json("trials/node/report?view=closed");
        Path printed = dir.resolve("reports.ndjson");
        Process consumer = process(
                        List.of("node", EXAMPLES.resolve("node/consume.js").toString(), "node", "closed"))
                .redirectOutput(printed.toFile())
                .start();
        try {
            // JavaScript prints 1.0 as 1.
            Comparator<JsonNode> sameValue = (a, b) ->
                    a.equals(b) || (a.isNumber() && b.isNumber() && a.doubleValue() == b.doubleValue()) ? 0 : 1;
            await().atMost(Duration.ofSeconds(90))
                    .ignoreException(UncheckedIOException.class)
                    .until(() -> Files.readAllLines(printed).stream()
                            .map(Http::parse)
                            .anyMatch(report -> report.equals(sameValue, expected)));
        } finally {
            consumer.destroyForcibly().waitFor();
        }
    }

    @Test
    void producersWithAnOlderOrANewerSchemaOrOneOfTheirOwnAreUnderstood() {
        RegistryClient registry = new RegistryClient(server.kafka().registry());
        Schema older = outcome().endRecord();
        Schema newer = outcome().optionalString("tablet").endRecord();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", server.kafka().bootstrapServers());
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            for (Schema schema : List.of(older, newer)) {
                GenericRecord record = new GenericData.Record(schema);
                Map.of(
                                "trial_id",
                                "evolving",
                                "participant_id",
                                "M" + schema.getFields().size(),
                                "outcome",
                                "y",
                                "value",
                                1.5)
                        .forEach(record::put);
                producer.send(new ProducerRecord<>(
                        "spillway.outcomes", new WireFormat(registry).encode("spillway.outcomes", record)));
            }
        }

        assertThat(api.json("trials/evolving/report?fresh=true")
                        .at("/counts/outcomes")
                        .asInt())
                .isEqualTo(2);
        assertThat(registry.register(
                        "spillway.outcomes-value",
                        SchemaBuilder.record("app.Result")
                                .fields()
                                .requiredInt("site")
                                .endRecord()))
                .isPositive();
    }

    private static SchemaBuilder.FieldAssembler<Schema> outcome() {
        return SchemaBuilder.record("org.spillway.avro.Outcome")
                .fields()
                .requiredString("trial_id")
                .requiredString("participant_id")
                .requiredString("outcome")
                .optionalDouble("value");
    }

    private void produceWith(String id, String... command) throws Exception {
        // The subject's latest schema is now one that can neither retract nor name a visit.
        new RegistryClient(server.kafka().registry())
                .register(
                        "spillway.outcomes-value", outcome().optionalString(id).endRecord());
        MessyTrial trial = new MessyTrial(id, 3, 50);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        api.put(protocol);
        Path events = Files.write(
                dir.resolve("events.ndjson"),
                trial.scrambled(1).stream().map(EventWriter::line).toList());
        Process producer = process(
                        Stream.concat(Stream.of(command), Stream.of(id)).toList())
                .redirectInput(events.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(producer.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(producer.exitValue())
                    .as(() -> contentOf(dir.resolve("errors").toFile()))
                    .isZero();
        } finally {
            producer.destroyForcibly();
        }
        api.assertReports(protocol, trial.events());
    }

    private ProcessBuilder process(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectError(dir.resolve("errors").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPILLWAY_URL", server.uri().toString(),
                        "SPILLWAY_TOKEN", server.token(),
                        "KAFKA_BROKERS", server.kafka().bootstrapServers(),
                        "SCHEMA_REGISTRY", server.kafka().registry().toString()));
        return builder;
    }
}
