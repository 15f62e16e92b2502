package org.spillway.runtime.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.spillway.runtime.disk.CheckedCopy;
import org.spillway.runtime.disk.PrivateFiles;

/** Where the embedded broker's files are, with the notes that are kept of them in a folder beside its own. */
public record BrokerFiles(Path folder) {
    public static final TopicPartition METADATA = new TopicPartition("__cluster_metadata", 0);

    private static final Pattern PARTITION = Pattern.compile("([\\w.-]+)-(\\d{1,9})");

    /** Kafka makes these again from the logs. A wrong one could have it delete records, or show those of an aborted transaction. */
    private static final Pattern DERIVED = Pattern.compile(
            "\\.kafka_cleanshutdown|[a-z-]+-checkpoint|quorum-state|\\d{20}\\.(snapshot|index|timeindex)");

    public Path notes() {
        return folder.resolveSibling(folder.getFileName() + ".ends");
    }

    public Path note(TopicPartition partition) {
        return notes().resolve(partition.toString());
    }

    Path log(TopicPartition partition) {
        return folder.resolve(partition.toString());
    }

    /** It names the cluster and the disk, and is there once the folder has been formatted. */
    public CheckedCopy identity() {
        return new CheckedCopy(folder.resolve("meta.properties"), notes().resolve("meta.properties"));
    }

    /** The partitions that have a log. */
    public List<TopicPartition> logs() throws IOException {
        return partitionsIn(folder);
    }

    /** Those that have a note. */
    public List<TopicPartition> noted() throws IOException {
        return partitionsIn(notes());
    }

    private static List<TopicPartition> partitionsIn(Path place) throws IOException {
        return PrivateFiles.list(place).stream()
                .map(path -> PARTITION.matcher(path.getFileName().toString()))
                .filter(Matcher::matches)
                .map(name -> new TopicPartition(name.group(1), Integer.parseInt(name.group(2))))
                .toList();
    }

    /** The ends that Kafka itself notes every few seconds. They serve for a folder of a release that kept no notes. */
    Map<TopicPartition, Long> checkpoints() throws IOException {
        Path file = folder.resolve("replication-offset-checkpoint");
        Map<TopicPartition, Long> ends = new HashMap<>();
        Matcher line = Pattern.compile("(?m)^([\\w.-]+) (\\d{1,9}) (\\d{1,18})$")
                .matcher(Files.exists(file) ? Files.readString(file, ISO_8859_1) : "");
        while (line.find()) {
            ends.put(new TopicPartition(line.group(1), Integer.parseInt(line.group(2))), Long.valueOf(line.group(3)));
        }
        return ends;
    }

    /**
     * Kafka recovers each segment that lacks its index. It must also believe that its last stop was clean: after a crash it
     * empties any segment whose recovery fails, even if the cause is only a full disk.
     */
    void deleteDerived() throws IOException {
        List<Path> files = new ArrayList<>(PrivateFiles.list(folder));
        for (TopicPartition partition : logs()) {
            files.addAll(PrivateFiles.list(log(partition)));
        }
        for (Path file : files) {
            if (DERIVED.matcher(file.getFileName().toString()).matches()) {
                Files.delete(file);
            }
        }
        if (!files.isEmpty()) {
            Files.createFile(folder.resolve(".kafka_cleanshutdown"));
        }
    }
}
