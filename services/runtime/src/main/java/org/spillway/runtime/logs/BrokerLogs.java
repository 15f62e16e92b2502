package org.spillway.runtime.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.kafka.LostOffsets;

/** Every log of a stopped broker, read through once and compared with its note. Nothing is written unless it says so. */
public final class BrokerLogs {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerLogs.class);

    private final BrokerFiles files;
    private final Map<TopicPartition, PartitionLog> logs =
            new TreeMap<>(Comparator.comparing(TopicPartition::topic).thenComparingInt(TopicPartition::partition));
    private final List<LostOffsets> losses = new ArrayList<>();

    public BrokerLogs(Path folder) throws IOException {
        files = new BrokerFiles(folder);
        Map<TopicPartition, LogEnd> notes = new HashMap<>();
        files.logs().forEach(partition -> notes.put(partition, LogEnd.atLeast(0)));
        boolean everNoted = Files.exists(files.note(BrokerFiles.METADATA));
        files.checkpoints().forEach((partition, end) -> {
            if (!everNoted || notes.containsKey(partition)) {
                notes.put(partition, LogEnd.atLeast(end));
            }
        });
        for (TopicPartition partition : files.noted()) {
            LogEnd.read(files.note(partition))
                    .ifPresentOrElse(
                            noted -> notes.put(partition, noted),
                            () -> LOG.warn(
                                    "{} is damaged, so that log is compared with Kafka's own checkpoint",
                                    files.note(partition)));
        }
        for (Map.Entry<TopicPartition, LogEnd> noted : notes.entrySet()) {
            logs.put(noted.getKey(), new PartitionLog(noted.getKey(), files.log(noted.getKey()), noted.getValue()));
        }
        logs.values().forEach(log -> losses.addAll(log.losses()));
        if (logs.size() > 1 && !hasMetadata()) {
            losses.add(new LostOffsets(BrokerFiles.METADATA.topic(), 0, 0, 0));
        }
    }

    /** The controller starts from a snapshot, each of which ends with a control batch, or from the start of its log. */
    private boolean hasMetadata() throws IOException {
        long covered = 0;
        long first = Long.MAX_VALUE;
        for (Path file : PrivateFiles.list(files.log(BrokerFiles.METADATA))) {
            String name = file.getFileName().toString();
            if (name.matches("\\d{20}\\.log")) {
                first = Math.min(first, Long.parseLong(name.substring(0, 20)));
            } else if (name.matches("\\d{20}-\\d{10}\\.checkpoint")) {
                ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
                int batches = 0;
                int position = 0;
                boolean ended = false;
                for (Batch batch = Batch.at(bytes, 0); batch != null; batch = Batch.at(bytes, position)) {
                    position += batch.size();
                    ended = batch.isControl() && ++batches > 1;
                }
                if (!ended || position < bytes.limit()) {
                    return false;
                }
                covered = Math.max(covered, Long.parseLong(name.substring(0, 20)));
            }
        }
        return first <= covered && files.identity().exists();
    }

    /** Empty if the broker may start on them. */
    public List<LostOffsets> losses() {
        return losses;
    }

    /** Past all that each partition holds or has lost. */
    public Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = new LinkedHashMap<>();
        logs.forEach((partition, log) -> ends.put(partition, log.end()));
        return ends;
    }

    /** Gives the committed records that can still be read, in order. */
    public void read(TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> reader) throws IOException {
        requireNonNull(logs.get(partition))
                .read(
                        logs.values().stream()
                                .flatMap(log -> log.lastCommitted().stream())
                                .collect(Collectors.toSet()),
                        reader);
    }

    /** Writes again, or has Kafka write again, every file but the logs themselves. They must be whole. */
    public void prepareForStart() throws IOException {
        files.identity().mend();
        for (PartitionLog log : logs.values()) {
            Path id = files.log(log.partition).resolve("partition.metadata");
            String text = "version: 0\ntopic_id: " + log.noted.topicId();
            if (!log.noted.topicId().isEmpty()
                    && !(Files.exists(id) && Files.readString(id, ISO_8859_1).equals(text))) {
                LOG.warn("{} was damaged or missing, and has been written again", id);
                PrivateFiles.createFolder(files.log(log.partition));
                PrivateFiles.write(id, text);
            }
        }
        files.deleteDerived();
    }
}
