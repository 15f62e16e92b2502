package org.spillway.admin.verify;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.format.NumberFormats;

/**
 * Checks that the events and protocols on the input topics are those that the ledger and the dead letters came from.
 *
 * @param read how far the stream had read before the ledger was
 */
record InputCheck(TopicCodec codec, ProcessedRecords processed, Map<TopicPartition, Long> read) {
    void of(TopicRows rows, List<String> problems, List<String> notes) throws IOException {
        long[] waiting = {0};
        for (Topic topic : Topic.inputs()) {
            if (topic == Topic.COMMANDS || topic == Topic.MODEL_RESULTS) {
                continue;
            }
            long[] named = {0};
            long[] skipped = {0};
            rows.read(List.of(topic), row -> {
                boolean passed =
                        row.offset() < read.getOrDefault(new TopicPartition(codec.name(topic), row.partition()), 0L);
                (processed.names(row.origin()) ? named : passed ? skipped : waiting)[0]++;
            });
            if (skipped[0] > 0) {
                problems.add("The ledger lacks " + NumberFormats.count(skipped[0], "record") + " of "
                        + codec.name(topic) + " that the stream has passed.");
            }
            if (named[0] < processed.count(topic)) {
                notes.add(codec.name(topic) + " no longer has "
                        + NumberFormats.count(processed.count(topic) - named[0], "record")
                        + " that the ledger has, so a ledger that is damaged could not be derived again.");
            }
        }
        if (waiting[0] > 0) {
            notes.add("The stream has yet to read " + NumberFormats.count(waiting[0], "record") + " of input.");
        }
    }
}
