package org.spillway.topology.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.schemas.WireFormat;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.Spelling;

/** One installation's topics: their names, and the encoding of their records. */
public final class TopicCodec {
    public static final String DEFAULT_PREFIX = "spillway";

    /** Above the largest report that the limits on a protocol allow. */
    public static final int LARGEST_RESULT = 24 << 20;

    private final String prefix;
    private final WireFormat format;
    private final SchemaRegistry registry;
    private final Map<Topic, String> names = new EnumMap<>(Topic.class);
    private final Map<Topic, Schema> schemas = new EnumMap<>(Topic.class);
    private final Map<String, Topic> topics = new HashMap<>();

    public TopicCodec(String prefix, SchemaRegistry registry) {
        this.prefix = prefix;
        this.registry = registry;
        format = new WireFormat(registry);
        for (Topic topic : Topic.values()) {
            names.put(topic, prefix + "." + Spelling.of(topic));
            topics.put(name(topic), topic);
            schemas.put(topic, topic.blank().getSchema());
        }
    }

    /** Where Kafka's default partitioner puts the records of a trial, in a topic of so many partitions. */
    public static int partitionOf(String trial, int partitions) {
        return Utils.toPositive(Utils.murmur2(trial.getBytes(UTF_8))) % partitions;
    }

    public String prefix() {
        return prefix;
    }

    public String name(Topic topic) {
        return requireNonNull(names.get(topic));
    }

    public Topic topic(String name) {
        return requireNonNull(topics.get(name), name);
    }

    public Schema schema(Topic topic) {
        return requireNonNull(schemas.get(topic));
    }

    public WireFormat format() {
        return format;
    }

    /** Lets outside clients find every schema before the first record is written. An event is read by its writer's, whatever that is. */
    public void registerSchemas() {
        Stream.of(EventType.values()).forEach(type -> registry.allowAnySchema(name(Topic.of(type)) + "-value"));
        schemas.forEach((topic, schema) -> registry.register(name(topic) + "-value", schema));
    }

    public byte[] encode(Topic topic, GenericContainer record) {
        return format.encode(name(topic), record);
    }

    /** Encodes a result of the domain, whose components are the fields of the topic's schema. */
    public byte[] encodeResult(Topic topic, Record result) {
        return encode(topic, toAvro(topic, result));
    }

    /** The first half of {@link #encodeResult}, for a result that goes to several topics with one schema. */
    public GenericContainer toAvro(Topic topic, Record result) {
        return AvroResults.toAvro(result, schema(topic));
    }

    /** Whether a value names some version of the topic's schema. It is not decoded. */
    public boolean holds(Topic topic, byte @Nullable [] value) {
        return value != null
                && value.length > 5
                && value[0] == 0
                && registry.schema(ByteBuffer.wrap(value).getInt(1))
                        .filter(writer ->
                                writer.getFullName().equals(schema(topic).getFullName()))
                        .isPresent();
    }

    public <T> T decodeResult(Topic topic, byte[] value, Class<T> type) {
        return AvroResults.fromAvro(format.decode(value, schema(topic)), type);
    }
}
