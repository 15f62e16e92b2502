package org.spillway.admin.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.Contents;
import org.spillway.admin.archive.Item;
import org.spillway.admin.archive.Origin;
import org.spillway.admin.archive.Row;
import org.spillway.admin.installation.Groups;
import org.spillway.admin.installation.Logs;
import org.spillway.admin.installation.Provenance;
import org.spillway.admin.installation.Site;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.report.View;

/** Copies a site, running or not, into one file. It writes nothing to the site. */
public final class Backup {
    /** A rebuild makes these again. */
    private static final Set<Topic> DERIVED = Set.of(Topic.FINDINGS, Topic.TRIALS, Topic.REFIT_REQUESTS);

    /** Each of these can be the cause of what the ones before it hold. */
    private static final List<Topic> CAUSES = List.of(Topic.LOOKS, Topic.AUDIT, Topic.LEDGER, Topic.DEAD_LETTERS);

    private final Site site;
    private final Logs logs;
    private final BackupWriter out;
    private final Provenance provenance;

    private Backup(Site site, Logs logs, BackupWriter out) {
        this.site = site;
        this.logs = logs;
        this.out = out;
        provenance = new Provenance(site.wire());
    }

    public static Contents take(Site site, Path file, Consumer<String> warnings) throws IOException {
        site.checkIsInUse();
        try (Logs logs = new Logs(site);
                BackupWriter out = new BackupWriter(file, site.wire().prefix(), Instant.now(), site.registry())) {
            if (logs.starts(Topic.LEDGER).values().stream().anyMatch(start -> start > 0)) {
                warnings.accept(
                        "Kafka has deleted the start of the ledger, so a restore of this backup would lack those events.");
            }
            new Backup(site, logs, out).copy();
            return out.finish();
        }
    }

    /**
     * Effects are cut before their causes, so that nothing in the backup rests on something that is not. A source's cursor
     * rests on its submissions, and they on the input. A report, like a look, rests on the ledger, and the ledger on the input.
     */
    private void copy() {
        List<Topic> topics = site.topics().stream()
                .filter(topic -> !DERIVED.contains(topic) && topic.keeping() != Topic.Keeping.BRIEF)
                .sorted(Comparator.comparingInt(Backup::turn))
                .toList();
        Map<Topic, Map<TopicPartition, Long>> cut = new LinkedHashMap<>();
        for (Topic topic : topics) {
            if (topic.keeping() == Topic.Keeping.LATEST) {
                copyCompacted(topic);
            } else {
                cut.put(topic, logs.settledEnds(site.wire().name(topic)));
            }
        }
        cut.forEach((topic, ends) -> {
            ends.forEach((partition, end) -> out.add(new Item.Extent(topic, partition.partition(), end)));
            logs.rows(Map.of(), ends, row -> {
                provenance.note(row);
                out.add(row);
            });
        });
        provenance.checkIsReadable();
        copyDeliveries();
    }

    private static int turn(Topic topic) {
        if (topic.keeping() == Topic.Keeping.LATEST) {
            return topic == Topic.SOURCES ? -3 : -2;
        }
        return topic.keeping() == Topic.Keeping.INPUT ? CAUSES.size() : CAUSES.indexOf(topic);
    }

    /** The last record of each key. Kafka may drop it meanwhile for a later one, so all that came meanwhile follow. */
    private void copyCompacted(Topic topic) {
        Map<TopicPartition, Long> first = site.ends(site.wire().name(topic));
        Map<String, Origin> last = new HashMap<>();
        Function<Row, String> slot = row -> row.partition() + "/" + row.keyText();
        logs.rows(Map.of(), first, row -> last.put(slot.apply(row), row.origin()));
        logs.rows(Map.of(), first, row -> {
            if (row.value() != null && row.origin().equals(last.get(slot.apply(row)))) {
                out.add(row);
            }
        });
        Map<TopicPartition, Long> ends = site.ends(site.wire().name(topic));
        logs.rows(first, ends, out::add);
        ends.forEach((partition, end) -> out.add(new Item.Extent(topic, partition.partition(), end)));
    }

    /** How far each sink has had the alerts. */
    private void copyDeliveries() {
        Groups groups = new Groups(site);
        for (String group : groups.all()) {
            String name = group.substring(site.wire().prefix().length() + 1);
            groups.places(group)
                    .forEach((partition, offset) -> Stream.of(View.values())
                            .map(Topic::alerts)
                            .filter(topic -> site.wire().name(topic).equals(partition.topic()))
                            .forEach(topic -> out.add(new Item.Place(name, topic, partition.partition(), offset))));
        }
    }
}
