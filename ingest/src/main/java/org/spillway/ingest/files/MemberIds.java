package org.spillway.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Gives the members of a flat file ids that hold across the trial, where the file has none. */
public final class MemberIds {
    private static final int INDEXES_SAMPLED = 500;

    private MemberIds() {}

    /** The id of an index's member, as {@code E7#2}. It is no other member's, and no index's. */
    public static String within(String ego, String member, Set<String> indexes) {
        String id = escaped(ego) + '#' + escaped(member);
        while (indexes.contains(id)) {
            id += '#';
        }
        return id.length() <= Limits.LABEL_LENGTH ? id : "#" + UUID.nameUUIDFromBytes(id.getBytes(UTF_8));
    }

    private static String escaped(String part) {
        return part.replace("\\", "\\\\").replace("#", "\\#");
    }

    /** Refuses ids that start again under each index, and warns if members seem numbered apart from the indexes. */
    static void checkScope(String file, Map<String, IndexRows> indexes, Consumer<String> warnings) {
        List<IndexRows> naming = indexes.values().stream()
                .filter(index -> !index.members.isEmpty())
                .toList();
        Map<String, Integer> egos = new HashMap<>();
        int sampled = 0;
        int rows = 0;
        int largest = 0;
        for (int i = 0; i < naming.size(); i += 1 + naming.size() / INDEXES_SAMPLED) {
            List<IndexRows.Member> members = naming.get(i).members;
            members.forEach(member -> egos.merge(member.id(), 1, Integer::sum));
            sampled++;
            rows += members.size();
            largest = Math.max(largest, members.size());
        }
        if (sampled < 2) {
            return;
        }
        Map.Entry<String, Integer> commonest = Collections.max(egos.entrySet(), Map.Entry.comparingByValue());
        long alone = egos.values().stream().filter(count -> count == 1).count();
        boolean nested = egos.size() == largest;
        boolean nestedButForGaps = commonest.getValue() > Math.max(3, sampled / 4) && alone < rows / 4.0;
        if (nested || nestedButForGaps) {
            throw repeated(file, naming, commonest.getKey());
        }
        long alsoIndexes = egos.keySet().stream().filter(indexes::containsKey).count();
        if (alsoIndexes > Math.max(2, sampled / 2)) {
            warnings.accept(
                    file + ": many members have the id of an index, so they are taken for that index and left out."
                            + " If members are numbered apart from indexes, use --alter-scope ego.");
        }
    }

    private static InputException repeated(String file, List<IndexRows> indexes, String id) {
        long[] lines = indexes.stream()
                .flatMap(index -> index.members.stream())
                .filter(member -> member.id().equals(id))
                .mapToLong(IndexRows.Member::line)
                .sorted()
                .toArray();
        return new InputException(
                file,
                lines[1],
                "member ids seem to start again under each index: " + Spelling.quote(id)
                        + " is also on line " + lines[0] + ", and under " + lines.length
                        + " indexes in all. Use --alter-scope ego if these are"
                        + " different people, or --alter-scope trial if they are one.");
    }
}
