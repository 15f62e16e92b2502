package org.spillway.trial.fold;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.input.Limits;

/**
 * What a randomization needs to know of a person.
 *
 * @param namedByIndex whether another index names them
 * @param members how many they name who are not indexes
 * @param assignmentTime of the latest statement or retraction of their assignment, or the least long
 */
public record Candidate(
        boolean isIndex,
        boolean namedByIndex,
        int members,
        Disposition.@Nullable Status status,
        @Nullable Arm arm,
        long assignmentTime,
        Function<String, @Nullable String> attributes) {
    /** The fold must be settled, and the store written. */
    public static Candidate of(TrialStore store, String id) {
        Participant person = store.peekParticipant(id);
        long members = store.peekEgonetwork(id).named.stream()
                .limit(2L * Limits.MEMBERS_AN_INDEX)
                .map(store::peekParticipant)
                .filter(named -> !named.isIndex()
                        && Arrays.stream(named.nominations).anyMatch(one -> one.stands() && one.ego.equals(id)))
                .count();
        return new Candidate(
                person.isIndex(),
                person.namingIndexes() > 0,
                (int) members,
                person.status(),
                person.arm(),
                person.assignment == null ? Fact.NEVER : person.assignment.time(),
                person::attribute);
    }
}
