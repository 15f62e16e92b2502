package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/** A table with one row for each member, which repeats the arm and subgroup of their index. */
public record FlatFile(Path path, FlatColumns columns) implements TrialData {
    @Override
    public void read(Protocol protocol, ReadContext reading, EventSink sink) {
        Map<String, IndexRows> indexes = new FlatRows(path, columns, protocol, reading).read();
        if (columns.alter() != null && columns.alterScope() == null) {
            MemberIds.checkScope(TextFile.name(path), indexes, reading.warnings());
        }
        SimilarIds ids = new SimilarIds();
        for (IndexRows index : indexes.values()) {
            ids.add(index.id);
            if (columns.alter() != null && columns.alterScope() != FlatColumns.AlterScope.EGO) {
                index.members.forEach(member -> ids.add(member.id()));
            }
        }
        ids.warn(TextFile.name(path), reading.warnings());
        limitSubgroups(protocol, indexes.values());
        new FlatEvents(indexes, columns, protocol, reading.now(), sink).state();
    }

    private void limitSubgroups(Protocol protocol, Collection<IndexRows> indexes) {
        List<String> attributes = columns.attributes(protocol);
        for (Analysis analysis : protocol.analyses()) {
            Set<String> seen = new HashSet<>();
            for (IndexRows index : indexes) {
                String subgroup = analysis.subgroupOf(name -> index.subgroup(attributes.indexOf(name)));
                if (subgroup != null && analysis.plans(subgroup)) {
                    seen.add(subgroup);
                }
            }
            if (seen.size() > Limits.SUBGROUPS) {
                throw new InputException(
                        TextFile.name(path),
                        0,
                        "--subgroup " + Spelling.printable(String.join(",", analysis.subgroupBy())) + " gives "
                                + seen.size() + " subgroups; the limit is " + Limits.SUBGROUPS
                                + ". Group its values into fewer.");
            }
        }
    }
}
