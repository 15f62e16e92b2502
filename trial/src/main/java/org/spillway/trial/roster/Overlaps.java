package org.spillway.trial.roster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spillway.trial.fold.ParticipantReader;

/**
 * The members whom several indexes name, with those indexes. It says nothing of arms.
 *
 * @param members how many there are
 * @param shown how many of them the ties cover
 */
public record Overlaps(long members, int shown, List<Tie> ties) {
    public static final Overlaps NONE = new Overlaps(0, 0, List.of());
    public static final int MOST_TIES = 300;

    public record Tie(String index, String member) {}

    /** The most named come first. A member's ties are all given or none are, unless the first alone has too many. */
    public static Overlaps of(ParticipantReader people) {
        record Shared(String id, List<String> indexes) {}
        List<Shared> shared = people.all().stream()
                .filter(person -> !person.isIndex())
                .map(person -> new Shared(person.id(), person.namedBy()))
                .filter(member -> member.indexes().size() > 1)
                .sorted(Comparator.comparingInt(
                                (Shared member) -> -member.indexes().size())
                        .thenComparing(Shared::id))
                .toList();
        List<Tie> ties = new ArrayList<>();
        int shown = 0;
        for (Shared member : shared) {
            if (shown == 0 || ties.size() + member.indexes().size() <= MOST_TIES) {
                member.indexes().stream().limit(MOST_TIES).forEach(index -> ties.add(new Tie(index, member.id())));
                shown++;
            }
        }
        return new Overlaps(shared.size(), shown, List.copyOf(ties));
    }
}
