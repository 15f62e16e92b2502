package org.spillway.trial.randomize;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Spelling;

/**
 * A place that an index was given. Once made it never changes, whatever is corrected later.
 *
 * @param participantId null once they have been erased. The place stays used
 * @param stratum their values of the list's strata at the time
 * @param place in that stratum's sequence, from 1
 */
public record Randomization(
        String trialId,
        @Nullable String participantId,
        int list,
        List<String> stratum,
        long place,
        String arm,
        String time,
        String actor,
        String actorId) {
    public Randomization erased() {
        return new Randomization(trialId, null, list, stratum, place, arm, time, actor, actorId);
    }

    /** The ordinary assignment that states it. */
    public Event.Assignment assignment(long recordedAt) {
        return new Event.Assignment(
                requireNonNull(participantId),
                Spelling.choice("arm", arm, Arm.class),
                null,
                Instant.parse(time),
                recordedAt);
    }
}
