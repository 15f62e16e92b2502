package org.spillway.trial.fold;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.status.TrialStatus;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/**
 * Where the fold keeps one trial. The fold changes entries in place, so it must get the same object for an id until it is
 * settled, and a store that keeps bytes must then write every entry that it has handed out.
 */
public interface TrialStore {
    /** A blank one for a new trial. */
    FoldSummary summary();

    @Nullable
    Protocol protocol();

    /** A blank one for a person not seen before. */
    Participant participant(String id);

    /** A blank one for an ego not seen before. */
    Egonetwork egonetwork(String ego);

    /** One who is only read, as they were at the last {@link #participantsAfter}. They need not be written. */
    default Participant peekParticipant(String id) {
        return participant(id);
    }

    /** The same for an egonetwork. */
    default Egonetwork peekEgonetwork(String ego) {
        return egonetwork(ego);
    }

    /** The next ids in an order of the store's choosing, from the start if {@code id} is empty. None means the end. */
    List<String> participantsAfter(String id);

    Moments moments(TotalsKey bucket);

    Map<TotalsKey, Moments> totals();

    /** It must not need to read them, since an earlier fold may have written them. */
    void clearTotals();

    @Nullable
    ModelState model(String name);

    /** Null until something has been decided. */
    @Nullable
    TrialStatus status();

    void save(TrialStatus status);

    void save(ModelState model);

    void save(FoldSummary summary);

    void save(Protocol protocol);

    /** A bucket with no egonetworks is removed. */
    void save(TotalsKey bucket, Moments moments);
}
