package org.spillway.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.NewerFormatException;
import org.spillway.trial.fold.Egonetwork;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.fold.ModelState;
import org.spillway.trial.fold.Participant;
import org.spillway.trial.fold.StoreEntry;
import org.spillway.trial.fold.TrialStore;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.randomize.Randomizer;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.TrialStatus;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;
import org.spillway.trial.version.Versions;

/** The fold's store for one trial, over the task's Kafka Streams stores. Entries and totals reach them at {@link #flush}. */
public final class StreamStore implements TrialStore {
    private static final byte[] SUMMARY = "summary".getBytes(UTF_8);
    private static final byte[] PROTOCOL = "protocol".getBytes(UTF_8);
    private static final byte[] REVIEW = "review".getBytes(UTF_8);
    private static final byte[] STALE_MODELS = "stale-models".getBytes(UTF_8);
    private static final byte[] KEPT = "kept".getBytes(UTF_8);
    private static final byte[] CHAIN = "chain".getBytes(UTF_8);
    private static final byte[] STATUS = "status".getBytes(UTF_8);
    private static final String MODEL = "model/";
    private static final String LOOK = "look/";
    private static final String ALERT = "alert/";
    private static final byte[] POSITION = "position".getBytes(UTF_8);

    /** Participants in one step of a rebuild, which then takes some milliseconds. */
    private static final int STEP = 250;

    private final TrialKeyValueStore participants;
    private final TrialKeyValueStore egonetworks;
    private final TrialKeyValueStore totals;
    private final TrialKeyValueStore own;
    private Map<String, Participant> loadedParticipants = new HashMap<>();
    private Map<String, Egonetwork> loadedEgonetworks = new HashMap<>();

    private final Map<TotalsKey, Moments> changedTotals = new HashMap<>();

    /** A copy of the stored totals, so that a busy trial does not decode them all for each refit. */
    private @Nullable Map<TotalsKey, Moments> decodedTotals;

    /** True while the stored totals are void, and yet to be removed. */
    private boolean totalsCleared;

    public StreamStore(TrialStores stores, String trial) {
        participants = new TrialKeyValueStore(stores.participants(), trial);
        egonetworks = new TrialKeyValueStore(stores.egonetworks(), trial);
        totals = new TrialKeyValueStore(stores.totals(), trial);
        own = new TrialKeyValueStore(stores.trials(), trial);
    }

    public LedgerPosition position() {
        byte[] stored = own.get(POSITION);
        return stored == null
                ? LedgerPosition.START
                : StoredValue.value(stored, LedgerPosition.FORMAT, LedgerPosition::read);
    }

    public AlertReview review() {
        byte[] stored = own.get(REVIEW);
        return stored == null ? AlertReview.START : StoredValue.value(stored, AlertReview.FORMAT, AlertReview::read);
    }

    public LedgerChain chain() {
        byte[] stored = own.get(CHAIN);
        return stored == null
                ? LedgerChain.EMPTY
                : LedgerChain.parse(StoredValue.text(stored)).orElseThrow();
    }

    public void save(LedgerChain chain) {
        if (!chain.isEmpty()) {
            own.put(CHAIN, StoredValue.bytes(chain.text()));
        }
    }

    public HistoryOffsets kept() {
        byte[] stored = own.get(KEPT);
        return stored == null ? HistoryOffsets.NONE : StoredValue.value(stored, HistoryOffsets::read);
    }

    public void save(HistoryOffsets kept) {
        own.put(KEPT, StoredValue.bytes(kept::write));
    }

    public List<Look> looks() {
        return all(LOOK, Look.class).stream()
                .sorted(Comparator.comparingInt(Look::look))
                .toList();
    }

    public List<Alert> alerts() {
        return all(ALERT, Alert.class);
    }

    private <T> List<T> all(String prefix, Class<T> type) {
        List<T> found = new ArrayList<>();
        own.scan(prefix.getBytes(UTF_8), Integer.MAX_VALUE, (name, value) -> {
            if (new String(name, UTF_8).startsWith(prefix)) {
                found.add(Json.read(StoredValue.text(value), type));
            }
        });
        return found;
    }

    @Override
    public FoldSummary summary() {
        byte[] stored = own.get(SUMMARY);
        FoldSummary summary =
                stored == null ? new FoldSummary() : StoredValue.value(stored, FoldSummary.FORMAT, FoldSummary::read);
        if (summary.foldVersion() > Versions.fold()) {
            throw new NewerFormatException("The stored fold", summary.foldVersion());
        }
        return summary;
    }

    @Override
    public @Nullable Protocol protocol() {
        byte[] stored = own.get(PROTOCOL);
        return stored == null ? null : ProtocolReader.readAccepted(StoredValue.text(stored));
    }

    @Override
    public Participant participant(String id) {
        return loadedParticipants.computeIfAbsent(id, absent -> load(participants, new Participant(id)));
    }

    @Override
    public Egonetwork egonetwork(String ego) {
        return loadedEgonetworks.computeIfAbsent(ego, absent -> load(egonetworks, new Egonetwork(ego)));
    }

    @Override
    public Participant peekParticipant(String id) {
        return load(participants, new Participant(id));
    }

    @Override
    public Egonetwork peekEgonetwork(String ego) {
        return load(egonetworks, new Egonetwork(ego));
    }

    private static <E extends StoreEntry> E load(TrialKeyValueStore keyValues, E blank) {
        byte[] stored = keyValues.get(blank.id().getBytes(UTF_8));
        return stored == null
                ? blank
                : StoredValue.value(stored, StoreEntry.FORMAT, (in, format) -> {
                    blank.read(in, format);
                    return blank;
                });
    }

    @Override
    public List<String> participantsAfter(String id) {
        flush();
        List<String> ids = new ArrayList<>();
        participants.scan(id.getBytes(UTF_8), STEP, (name, value) -> ids.add(new String(name, UTF_8)));
        return ids;
    }

    @Override
    public Moments moments(TotalsKey bucket) {
        Moments changed = changedTotals.get(bucket);
        if (changed != null) {
            return changed;
        }
        if (decodedTotals != null) {
            return decodedTotals.getOrDefault(bucket, Moments.NONE);
        }
        byte[] stored = totals.get(StoredValue.bytes(bucket::write));
        return stored == null ? Moments.NONE : StoredValue.value(stored, Moments::read);
    }

    @Override
    public Map<TotalsKey, Moments> totals() {
        flush();
        if (decodedTotals == null) {
            Map<TotalsKey, Moments> all = new HashMap<>();
            totals.scan(
                    new byte[0],
                    Integer.MAX_VALUE,
                    (name, value) ->
                            all.put(StoredValue.value(name, TotalsKey::read), StoredValue.value(value, Moments::read)));
            decodedTotals = all;
        }
        return new HashMap<>(decodedTotals);
    }

    @Override
    public void clearTotals() {
        changedTotals.clear();
        decodedTotals = new HashMap<>();
        totalsCleared = true;
    }

    @Override
    public @Nullable TrialStatus status() {
        byte[] stored = own.get(STATUS);
        return stored == null ? null : Json.read(StoredValue.text(stored), TrialStatus.class);
    }

    @Override
    public void save(TrialStatus status) {
        own.put(STATUS, StoredValue.bytes(Json.compact(status)));
    }

    public Randomizer.Store randomizations() {
        return new RandomizationStore(own);
    }

    /** Frees the memory that only saves time. */
    public void rest() {
        decodedTotals = null;
    }

    @Override
    public @Nullable ModelState model(String name) {
        byte[] stored = own.get((MODEL + name).getBytes(UTF_8));
        return stored == null ? null : Json.read(StoredValue.text(stored), ModelState.class);
    }

    /** The models that are yet to be asked for since their data changed. */
    public List<String> staleModels() {
        byte[] stored = own.get(STALE_MODELS);
        return stored == null ? List.of() : List.of(Json.read(StoredValue.text(stored), String[].class));
    }

    public void saveStaleModels(Collection<String> names) {
        own.put(STALE_MODELS, StoredValue.bytes(Json.compact(names)));
    }

    @Override
    public void save(ModelState model) {
        own.put((MODEL + model.latest().model()).getBytes(UTF_8), StoredValue.bytes(Json.compact(model)));
    }

    public void save(AlertReview review) {
        own.put(REVIEW, StoredValue.bytes(AlertReview.FORMAT, review::write));
    }

    public void save(Look look) {
        own.put((LOOK + look.look()).getBytes(UTF_8), StoredValue.bytes(Json.compact(look)));
    }

    public void save(Alert alert) {
        own.put((ALERT + alert.id()).getBytes(UTF_8), StoredValue.bytes(Json.compact(alert)));
    }

    public void save(LedgerPosition position) {
        own.put(POSITION, StoredValue.bytes(LedgerPosition.FORMAT, position::write));
    }

    @Override
    public void save(FoldSummary summary) {
        own.put(SUMMARY, StoredValue.bytes(FoldSummary.FORMAT, summary::write));
    }

    @Override
    public void save(Protocol protocol) {
        own.put(PROTOCOL, StoredValue.bytes(ProtocolWriter.json(protocol)));
    }

    @Override
    public void save(TotalsKey bucket, Moments moments) {
        changedTotals.put(bucket, moments.egonetworks() == 0 ? Moments.NONE : moments);
    }

    /** Writes the entries and totals that have changed. The fold must be settled. */
    public void flush() {
        participants.putAll(loadedParticipants.values());
        egonetworks.putAll(loadedEgonetworks.values());
        // New maps, because one that a large import has grown would keep its size.
        loadedParticipants = new HashMap<>();
        loadedEgonetworks = new HashMap<>();
        if (totalsCleared) {
            List<byte[]> names = new ArrayList<>();
            totals.scan(new byte[0], Integer.MAX_VALUE, (name, value) -> names.add(name));
            names.forEach(totals::remove);
            totalsCleared = false;
        }
        changedTotals.forEach((bucket, moments) -> {
            byte[] name = StoredValue.bytes(bucket::write);
            if (moments.egonetworks() == 0) {
                totals.remove(name);
            } else {
                totals.put(name, StoredValue.bytes(moments::write));
            }
            if (decodedTotals != null) {
                decodedTotals.compute(bucket, (same, old) -> moments.egonetworks() == 0 ? null : moments);
            }
        });
        changedTotals.clear();
    }
}
