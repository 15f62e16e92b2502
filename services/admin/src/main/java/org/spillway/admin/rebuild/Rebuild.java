package org.spillway.admin.rebuild;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.installation.Groups;
import org.spillway.admin.installation.Logs;
import org.spillway.admin.installation.Provenance;
import org.spillway.admin.installation.Site;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.Deed;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Report;

/**
 * Makes a stopped site's derived state again. Each partition of the ledger takes one transaction, so an interrupted rebuild
 * leaves each as it was, or as it should be.
 */
public final class Rebuild {
    private final Site site;
    private final Wire wire;
    private final Groups groups;
    private final Logs logs;
    private final Map<TopicPartition, Long> ledger;
    private final Provenance provenance;
    private final Map<String, Published> published;

    private Rebuild(Site site, Logs logs) {
        this.site = site;
        this.logs = logs;
        wire = site.wire();
        groups = new Groups(site);
        // A crash may have left a transaction open, whose end moves the ledger's.
        logs.settledEnds(wire.name(Topic.LEDGER));
        ledger = site.ends(wire.name(Topic.LEDGER));
        provenance = new Provenance(wire);
        logs.rows(Map.of(), ledger, provenance::note);
        logs.rows(Topic.DEAD_LETTERS, provenance::note);
        provenance.checkIsReadable();
        published = Published.read(wire, logs);
    }

    /**
     * Refuses if the service runs, or if the ledger lacks something that the state may still hold.
     *
     * @param patience how long to wait for a service that has just stopped to leave its group
     */
    public static Rebuilt run(Site site, Duration patience) {
        site.checkIsInUse();
        new Groups(site).checkIsStopped(patience);
        TopicSetup.run(
                site.cluster(), site.partitions(site.wire().name(Topic.LEDGER)).size());
        try (Rewrite out = new Rewrite(site);
                Logs logs = new Logs(site)) {
            Rebuild rebuild = new Rebuild(site, logs);
            rebuild.checkLedgerIsWhole();
            site.forgetState();
            return rebuild.write(Deed.REBUILD, "from the ledger", out);
        }
    }

    /** Refuses, as {@link #run} would, a ledger that lacks something. It writes nothing. */
    public static void checkIsPossible(Site site) {
        try (Logs logs = new Logs(site)) {
            new Rebuild(site, logs).checkLedgerIsWhole();
        }
    }

    /** The detail is for the audit trail. */
    public static Rebuilt afterRestore(Site site, String detail) {
        try (Rewrite out = new Rewrite(site);
                Logs logs = new Logs(site)) {
            return new Rebuild(site, logs).write(Deed.RESTORE, detail, out);
        }
    }

    private void checkLedgerIsWhole() {
        String advice = ", so a rebuild would lose events that the state may still hold. Restore a backup instead.";
        if (logs.starts(Topic.LEDGER).values().stream().anyMatch(start -> start > 0)) {
            throw new InputException("Kafka has deleted the start of " + wire.name(Topic.LEDGER) + advice);
        }
        published.forEach((trial, shown) -> shown.lastCut()
                .map(Report.AsOf::offset)
                .ifPresent(cut -> {
                    if (cut > provenance.lastEntry(trial) && shown.erasedAt == null) {
                        throw new InputException(
                                "The ledger of the trial " + trial + " ends before its data cut " + cut + advice);
                    }
                }));
    }

    private Rebuilt write(Deed deed, String detail, Rewrite out) {
        Changelogs.create(site, ledger.size());
        placeInput(
                deed == Deed.RESTORE
                        ? Set.of()
                        : groups.places(groups.processor()).keySet());
        Rebuilt all = Rebuilt.NOTHING;
        for (Map.Entry<TopicPartition, Long> end : ledger.entrySet()) {
            all = all.plus(write(end.getKey(), end.getValue(), out));
        }
        out.put(Topic.AUDIT, null, deed.byOperator(null, Instant.now(), detail));
        out.commit();
        return all;
    }

    /** A place that Kafka remembers is trusted, since to pass over input would lose it and to read it again would not. */
    private void placeInput(Set<TopicPartition> remembered) {
        Map<TopicPartition, Long> places = new HashMap<>();
        for (Topic topic : Topic.inputs()) {
            site.ends(wire.name(topic)).forEach((partition, end) -> {
                long next = provenance.next(topic, partition.partition());
                if (!remembered.contains(partition) && next <= end) {
                    places.put(partition, next);
                }
            });
        }
        groups.move(groups.processor(), places);
    }

    private Rebuilt write(TopicPartition partition, long end, Rewrite out) {
        Changelogs changelogs = new Changelogs();
        Map<String, Refold> trials = new TreeMap<>();
        logs.rows(
                Map.of(),
                Map.of(partition, end),
                row -> row.entry(wire)
                        .ifPresent(entry -> trials.computeIfAbsent(
                                        row.keyText(),
                                        id -> new Refold(
                                                id,
                                                partition.partition(),
                                                changelogs.stores(),
                                                published.getOrDefault(id, new Published())))
                                .accept(entry, row.offset())));
        Rebuilt all = Rebuilt.NOTHING;
        for (Refold trial : trials.values()) {
            all = all.plus(trial.finish(end, out));
        }
        changelogs.write(site, logs, partition.partition(), out);
        groups.checkIsStopped(Duration.ZERO);
        if (!site.ends(partition.topic()).equals(ledger)) {
            throw new InputException(
                    "The ledger has grown since the rebuild began. Stop every instance, and rebuild again.");
        }
        out.resumeAt(partition, end);
        out.commit();
        return all;
    }
}
