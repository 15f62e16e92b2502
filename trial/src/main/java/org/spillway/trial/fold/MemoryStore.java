package org.spillway.trial.fold;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.status.TrialStatus;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/** A trial held in hash maps. Entries are changed in place, so there is nothing to save. */
public final class MemoryStore implements TrialStore {
    private final FoldSummary summary = new FoldSummary();
    private final Map<String, Participant> participants = new HashMap<>();
    private final Map<String, Egonetwork> egonetworks = new HashMap<>();
    private final Map<TotalsKey, Moments> totals = new HashMap<>();
    private final Map<String, ModelState> models = new HashMap<>();
    private @Nullable Protocol protocol;
    private @Nullable TrialStatus status;

    /**
     * Drops every participant and egonetwork, and keeps what they add to the totals and counts. The fold must be settled,
     * and may take no further event about them and no amendment.
     */
    public void forgetPeople() {
        participants.clear();
        egonetworks.clear();
    }

    @Override
    public FoldSummary summary() {
        return summary;
    }

    @Override
    public @Nullable Protocol protocol() {
        return protocol;
    }

    @Override
    public Participant participant(String id) {
        return participants.computeIfAbsent(id, Participant::new);
    }

    @Override
    public Egonetwork egonetwork(String ego) {
        return egonetworks.computeIfAbsent(ego, Egonetwork::new);
    }

    @Override
    public List<String> participantsAfter(String id) {
        return id.isEmpty() ? List.copyOf(participants.keySet()) : List.of();
    }

    @Override
    public Moments moments(TotalsKey bucket) {
        return totals.getOrDefault(bucket, Moments.NONE);
    }

    @Override
    public Map<TotalsKey, Moments> totals() {
        return new HashMap<>(totals);
    }

    @Override
    public void clearTotals() {
        totals.clear();
    }

    @Override
    public @Nullable ModelState model(String name) {
        return models.get(name);
    }

    @Override
    public void save(ModelState model) {
        models.put(model.latest().model(), model);
    }

    @Override
    public void save(FoldSummary changed) {}

    @Override
    public void save(Protocol amended) {
        protocol = amended;
    }

    @Override
    public void save(TotalsKey bucket, Moments moments) {
        if (moments.egonetworks() == 0) {
            totals.remove(bucket);
        } else {
            totals.put(bucket, moments);
        }
    }

    @Override
    public @Nullable TrialStatus status() {
        return status;
    }

    @Override
    public void save(TrialStatus changed) {
        status = changed;
    }
}
