package org.spillway.admin.backup;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.DeadLetterContents;
import org.spillway.admin.archive.SchemaRef;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.Installation;
import org.spillway.schemas.SchemaRefusedException;
import org.spillway.schemas.SchemaText;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** Turns a backup's rows into those of another site, whose registry may give their schemas other ids. */
final class SchemaIdTranslator {
    /** No registry gives it. */
    private static final int NO_SCHEMA = -1;

    private final TopicCodec from;
    private final Installation installation;
    private final Map<SchemaRef, Optional<Integer>> ids = new HashMap<>();

    SchemaIdTranslator(BackupFile backup, Installation installation) {
        this.installation = installation;
        from = backup.codec();
        installation.codec().registerSchemas();
        backup.all(BackupItem.SchemaDefinition.class)
                .forEach(definition -> ids.put(definition.ref(), Optional.of(register(definition))));
    }

    /** A producer's schema goes back to its topic's subject if it may. Any other that is not today's gets a subject of its own. */
    private int register(BackupItem.SchemaDefinition definition) {
        Topic topic = definition.topic();
        Schema schema = SchemaText.parse(definition.text());
        String own = installation.codec().prefix() + ".restored." + SchemaText.guid(definition.text());
        boolean current = SchemaText.of(installation.codec().schema(topic)).equals(definition.text());
        try {
            return installation
                    .registry()
                    .register(
                            current || topic.retention() == Topic.Retention.INPUT
                                    ? installation.codec().name(topic) + "-value"
                                    : own,
                            schema);
        } catch (SchemaRefusedException e) {
            return installation.registry().register(own, schema);
        }
    }

    TopicRecord of(TopicRecord row) {
        return DeadLetterContents.in(row, from)
                .map(enclosure -> row.with(enclosure.encode(renumbered(enclosure.original()), installation.codec())))
                .orElseGet(() -> renumbered(row));
    }

    /** An id that meant nothing before must not come to mean something. */
    private TopicRecord renumbered(TopicRecord row) {
        return SchemaRef.of(row)
                .flatMap(ref -> ids.computeIfAbsent(
                        ref, unknown -> unknown.in(installation.registry()).map(other -> NO_SCHEMA)))
                .map(id -> SchemaRef.renumbered(row, id))
                .orElse(row);
    }
}
