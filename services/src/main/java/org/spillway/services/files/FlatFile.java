package org.spillway.services.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/** A table with one row for each member, which repeats the arm and subgroup of their index. */
public record FlatFile(Path path, Columns columns) implements TrialData {
    /**
     * The facts of one file share one time, so that where they disagree no row wins by its place. Nominations alone
     * follow the rows, so that the earliest nomination is the first row.
     */
    @Override
    public void read(Protocol protocol, Reading reading, Consumer<Event> receiver) {
        Map<String, IndexRows> indexes = new FlatRows(path, columns, protocol, reading).read();
        if (columns.alter() != null && columns.alterScope() == null) {
            MemberIds.checkScope(TextFile.name(path), indexes, reading.warnings());
        }
        List<String> attributes = columns.attributes(protocol);
        limitSubgroups(protocol, attributes, indexes.values());
        Analysis analysis = columns.analysis(protocol);
        long time = Times.micros(reading.now());
        for (IndexRows index : indexes.values()) {
            receiver.accept(new Event.Enrollment(index.id, Role.INDEX, values(attributes, index), time));
            if (index.arm != null) {
                receiver.accept(new Event.Assignment(index.id, index.arm, null, time));
            }
            measure(index.id, index.outcome, analysis, time, receiver);
            for (int i = 0; i < index.members.size(); i++) {
                IndexRows.Member member = index.members.get(i);
                String id = member.id();
                if (id.isEmpty() || columns.alterScope() == Columns.AlterScope.EGO) {
                    id = MemberIds.within(index.id, id.isEmpty() ? Integer.toString(i + 1) : id, indexes.keySet());
                }
                receiver.accept(new Event.Nomination(index.id, id, false, time + member.ordinal()));
                measure(id, member.outcome(), analysis, time, receiver);
            }
        }
    }

    private static void measure(String id, double value, Analysis analysis, long time, Consumer<Event> receiver) {
        if (!Double.isNaN(value)) {
            receiver.accept(new Event.Outcome(id, analysis.outcome(), analysis.visit(), value, time));
        }
    }

    private static Map<String, String> values(List<String> attributes, IndexRows index) {
        Map<String, String> values = new TreeMap<>();
        for (int i = 0; i < attributes.size(); i++) {
            SubgroupCells.Label label = index.subgroups[i];
            if (label != null) {
                values.put(attributes.get(i), label.name());
            }
        }
        return values;
    }

    private void limitSubgroups(Protocol protocol, List<String> attributes, Collection<IndexRows> indexes) {
        for (Analysis analysis : protocol.analyses()) {
            Set<String> seen = new HashSet<>();
            for (IndexRows index : indexes) {
                String subgroup = analysis.subgroupOf(values(attributes, index)::get);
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
