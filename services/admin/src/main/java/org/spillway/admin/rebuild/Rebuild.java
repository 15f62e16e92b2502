package org.spillway.admin.rebuild;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.admin.installation.TopicReader;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.NotedEnds;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Report;

/**
 * Makes a stopped site's derived state again. Each partition of the ledger takes one transaction, so an interrupted rebuild
 * leaves each as it was, or as it should be.
 */
public final class Rebuild {
    private final Installation installation;
    private final TopicCodec codec;
    private final ConsumerGroups groups;
    private final TopicReader logs;
    private final Map<TopicPartition, Long> ledger;
    private final ProcessedRecords processed;
    private final Map<String, PublishedResults> published;

    private Rebuild(Installation installation, TopicReader logs) {
        this.installation = installation;
        this.logs = logs;
        codec = installation.codec();
        groups = new ConsumerGroups(installation);
        // A crash may have left a transaction open, whose end moves the ledger's.
        logs.settledEnds(codec.name(Topic.LEDGER));
        ledger = installation.ends(codec.name(Topic.LEDGER));
        processed = new ProcessedRecords(codec);
        logs.rows(Map.of(), ledger, processed::note);
        logs.rows(Topic.DEAD_LETTERS, processed::note);
        processed.checkIsReadable();
        published = PublishedResults.read(codec, logs);
    }

    /**
     * Refuses if the service runs, or if the ledger lacks something that the state may still hold.
     *
     * @param patience how long to wait for a service that has just stopped to leave its group
     */
    public static RebuildResult run(Installation installation, Duration patience) {
        installation.checkIsInUse();
        new ConsumerGroups(installation).checkIsStopped(patience);
        NotedEnds noted = new NotedEnds(installation.cluster());
        List<LostOffsets> lost = noted.losses(Installation.patience());
        if (!lost.stream().allMatch(noted::isDerived)) {
            throw new InputException(noted.refusal(lost));
        }
        TopicSetup.run(
                installation.cluster(),
                installation.partitions(installation.codec().name(Topic.LEDGER)).size());
        try (TransactionalWriter out = new TransactionalWriter(installation);
                TopicReader logs = new TopicReader(installation)) {
            Rebuild rebuild = new Rebuild(installation, logs);
            rebuild.checkLedgerIsWhole();
            installation.forgetState();
            RebuildResult rebuilt = rebuild.write(AuditAction.REBUILD, "from the ledger", out);
            noted.note(Installation.patience());
            return rebuilt;
        }
    }

    /** Refuses, as {@link #run} would, a ledger that lacks something. It writes nothing. */
    public static void checkIsPossible(Installation installation) {
        try (TopicReader logs = new TopicReader(installation)) {
            new Rebuild(installation, logs).checkLedgerIsWhole();
        }
    }

    /** The detail is for the audit trail. */
    public static RebuildResult afterRestore(Installation installation, String detail, boolean salvaged) {
        try (TransactionalWriter out = new TransactionalWriter(installation);
                TopicReader logs = new TopicReader(installation)) {
            if (salvaged) {
                out.put(
                        Topic.AUDIT,
                        null,
                        AuditAction.SALVAGE.byOperator(
                                null, installation.clock().instant(), detail));
                out.commit();
            }
            return new Rebuild(installation, logs).write(AuditAction.RESTORE, detail, out);
        }
    }

    private void checkLedgerIsWhole() {
        String advice = ", so a rebuild would lose events that the state may still hold. Restore a backup instead.";
        if (logs.starts(Topic.LEDGER).values().stream().anyMatch(start -> start > 0)) {
            throw new InputException("Kafka has deleted the start of " + codec.name(Topic.LEDGER) + advice);
        }
        published.forEach((trial, shown) -> shown.lastCut()
                .map(Report.AsOf::offset)
                .ifPresent(cut -> {
                    if (cut > processed.lastEntry(trial) && shown.erasedAt == null) {
                        throw new InputException(
                                "The ledger of the trial " + trial + " ends before its data cut " + cut + advice);
                    }
                }));
    }

    private RebuildResult write(AuditAction action, String detail, TransactionalWriter out) {
        ChangelogWriter.create(installation, ledger.size());
        placeInput(
                action == AuditAction.RESTORE
                        ? Set.of()
                        : groups.places(groups.processor()).keySet());
        RebuildResult all = RebuildResult.NOTHING;
        for (Map.Entry<TopicPartition, Long> end : ledger.entrySet()) {
            all = all.plus(write(end.getKey(), end.getValue(), out));
        }
        out.put(Topic.AUDIT, null, action.byOperator(null, installation.clock().instant(), detail));
        out.commit();
        return all;
    }

    /** A place that Kafka remembers is trusted, since to pass over input would lose it and to read it again would not. */
    private void placeInput(Set<TopicPartition> remembered) {
        Map<TopicPartition, Long> places = new HashMap<>();
        for (Topic topic : Topic.inputs()) {
            installation.ends(codec.name(topic)).forEach((partition, end) -> {
                long next = processed.next(topic, partition.partition());
                if (!remembered.contains(partition) && next <= end) {
                    places.put(partition, next);
                }
            });
        }
        groups.move(groups.processor(), places);
    }

    private RebuildResult write(TopicPartition partition, long end, TransactionalWriter out) {
        ChangelogWriter changelogs = new ChangelogWriter();
        Map<String, TrialRebuild> trials = new TreeMap<>();
        logs.rows(
                Map.of(),
                Map.of(partition, end),
                row -> row.entry(codec)
                        .ifPresent(entry -> trials.computeIfAbsent(
                                        row.keyText(),
                                        id -> new TrialRebuild(
                                                id,
                                                partition.partition(),
                                                changelogs.stores(),
                                                published.getOrDefault(id, new PublishedResults())))
                                .accept(entry, row.offset(), requireNonNull(row.value()))));
        RebuildResult all = RebuildResult.NOTHING;
        for (TrialRebuild trial : trials.values()) {
            all = all.plus(trial.finish(end, installation.clock().instant(), out));
        }
        changelogs.write(installation, logs, partition.partition(), out);
        groups.checkIsStopped(Duration.ZERO);
        if (!installation.ends(partition.topic()).equals(ledger)) {
            throw new InputException(
                    "The ledger has grown since the rebuild began. Stop every instance, and rebuild again.");
        }
        out.resumeAt(partition, end);
        out.commit();
        return all;
    }
}
