package org.spillway.admin.backup;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.Enclosure;
import org.spillway.admin.archive.Item;
import org.spillway.admin.archive.Row;
import org.spillway.admin.archive.SchemaRef;
import org.spillway.admin.installation.Site;
import org.spillway.schemas.SchemaRefusedException;
import org.spillway.schemas.SchemaText;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** Turns a backup's rows into those of another site, whose registry may give their schemas other ids. */
final class Translation {
    /** No registry gives it. */
    private static final int NO_SCHEMA = -1;

    private final Wire from;
    private final Site site;
    private final Map<SchemaRef, Optional<Integer>> ids = new HashMap<>();

    Translation(BackupFile backup, Site site) {
        this.site = site;
        from = backup.wire();
        site.wire().registerSchemas();
        backup.all(Item.Described.class)
                .forEach(described -> ids.put(described.ref(), Optional.of(register(described))));
    }

    /** A producer's schema goes back to its topic's subject if it may. Any other that is not today's gets a subject of its own. */
    private int register(Item.Described described) {
        Topic topic = described.topic();
        Schema schema = SchemaText.parse(described.text());
        String own = site.wire().prefix() + ".restored." + SchemaText.guid(described.text());
        boolean current = SchemaText.of(site.wire().schema(topic)).equals(described.text());
        try {
            return site.registry()
                    .register(
                            current || topic.keeping() == Topic.Keeping.INPUT
                                    ? site.wire().name(topic) + "-value"
                                    : own,
                            schema);
        } catch (SchemaRefusedException e) {
            return site.registry().register(own, schema);
        }
    }

    Row of(Row row) {
        return Enclosure.in(row, from)
                .map(enclosure -> row.with(enclosure.encode(renumbered(enclosure.original()), site.wire())))
                .orElseGet(() -> renumbered(row));
    }

    /** An id that meant nothing before must not come to mean something. */
    private Row renumbered(Row row) {
        return SchemaRef.of(row)
                .flatMap(ref -> ids.computeIfAbsent(
                        ref, unknown -> unknown.in(site.registry()).map(other -> NO_SCHEMA)))
                .map(id -> SchemaRef.renumbered(row, id))
                .orElse(row);
    }
}
