package org.spillway.admin.erase;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;

/**
 * Who is to be erased, and from which trial. The ids are read as an event's are.
 *
 * @param reason for the audit trail, which must not name them
 */
public record ErasureRequest(
        String trial, Set<String> participants, @Nullable String reason) {
    public ErasureRequest {
        trial = Limits.trialId(trial);
        participants = participants.stream()
                .map(id -> Limits.label("--participant", id))
                .collect(Collectors.toCollection(TreeSet::new));
        reason = reason == null ? null : Limits.label("--reason", reason);
        if (new ErasedIds(participants).areNamedIn(reason)) {
            throw new InputException(
                    "--reason holds the id of someone to be erased, and the audit trail would keep it. Give a reference of another kind.");
        }
    }
}
