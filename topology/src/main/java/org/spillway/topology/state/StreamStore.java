package org.spillway.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.Egonetwork;
import org.spillway.trial.fold.Entry;
import org.spillway.trial.fold.ModelState;
import org.spillway.trial.fold.Participant;
import org.spillway.trial.fold.Summary;
import org.spillway.trial.fold.TrialStore;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.totals.Bucket;
import org.spillway.trial.totals.Moments;

/** The fold's store for one trial, over the task's Kafka Streams stores. Entries and totals reach them at {@link #flush}. */
public final class StreamStore implements TrialStore {
    private static final byte[] SUMMARY = "summary".getBytes(UTF_8);
    private static final byte[] PROTOCOL = "protocol".getBytes(UTF_8);
    private static final byte[] REVIEW = "review".getBytes(UTF_8);
    private static final byte[] STALE_MODELS = "stale-models".getBytes(UTF_8);
    private static final byte[] KEPT = "kept".getBytes(UTF_8);
    private static final String MODEL = "model/";
    private static final String LOOK = "look/";
    private static final String ALERT = "alert/";
    private static final byte[] POSITION = "position".getBytes(UTF_8);

    /** Participants in one step of a rebuild, which then takes some milliseconds. */
    private static final int STEP = 250;

    private final Shelf participants;
    private final Shelf egonetworks;
    private final Shelf totals;
    private final Shelf own;
    private Map<String, Participant> loadedParticipants = new HashMap<>();
    private Map<String, Egonetwork> loadedEgonetworks = new HashMap<>();

    private final Map<Bucket, Moments> changedTotals = new HashMap<>();

    /** A copy of the stored totals, so that a busy trial does not decode them all for each refit. */
    private @Nullable Map<Bucket, Moments> decodedTotals;

    public StreamStore(TrialStores stores, String trial) {
        participants = new Shelf(stores.participants(), trial);
        egonetworks = new Shelf(stores.egonetworks(), trial);
        totals = new Shelf(stores.totals(), trial);
        own = new Shelf(stores.trials(), trial);
    }

    public Position position() {
        byte[] stored = own.get(POSITION);
        return stored == null ? Position.START : Stored.value(stored, Position::read);
    }

    public Review review() {
        byte[] stored = own.get(REVIEW);
        return stored == null ? Review.START : Stored.value(stored, Review::read);
    }

    public Kept kept() {
        byte[] stored = own.get(KEPT);
        return stored == null ? Kept.NONE : Stored.value(stored, Kept::read);
    }

    public void save(Kept kept) {
        own.put(KEPT, Stored.bytes(kept::write));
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
                found.add(Json.read(Stored.text(value), type));
            }
        });
        return found;
    }

    @Override
    public Summary summary() {
        byte[] stored = own.get(SUMMARY);
        return stored == null ? new Summary() : Stored.value(stored, Summary::read);
    }

    @Override
    public @Nullable Protocol protocol() {
        byte[] stored = own.get(PROTOCOL);
        return stored == null ? null : ProtocolReader.read(Stored.text(stored), null);
    }

    @Override
    public Participant participant(String id) {
        return loadedParticipants.computeIfAbsent(id, absent -> load(participants, new Participant(id)));
    }

    @Override
    public Egonetwork egonetwork(String ego) {
        return loadedEgonetworks.computeIfAbsent(ego, absent -> load(egonetworks, new Egonetwork(ego)));
    }

    private static <E extends Entry> E load(Shelf shelf, E blank) {
        byte[] stored = shelf.get(blank.id().getBytes(UTF_8));
        return stored == null
                ? blank
                : Stored.value(stored, in -> {
                    blank.read(in);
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
    public Moments moments(Bucket bucket) {
        Moments changed = changedTotals.get(bucket);
        if (changed != null) {
            return changed;
        }
        if (decodedTotals != null) {
            return decodedTotals.getOrDefault(bucket, Moments.NONE);
        }
        byte[] stored = totals.get(Stored.bytes(bucket::write));
        return stored == null ? Moments.NONE : Stored.value(stored, Moments::read);
    }

    @Override
    public Map<Bucket, Moments> totals() {
        flush();
        if (decodedTotals == null) {
            Map<Bucket, Moments> all = new HashMap<>();
            totals.scan(
                    new byte[0],
                    Integer.MAX_VALUE,
                    (name, value) -> all.put(Stored.value(name, Bucket::read), Stored.value(value, Moments::read)));
            decodedTotals = all;
        }
        return new HashMap<>(decodedTotals);
    }

    /** Frees the memory that only saves time. */
    public void rest() {
        decodedTotals = null;
    }

    @Override
    public @Nullable ModelState model(String name) {
        byte[] stored = own.get((MODEL + name).getBytes(UTF_8));
        return stored == null ? null : Json.read(Stored.text(stored), ModelState.class);
    }

    /** The models that are yet to be asked for since their data changed. */
    public List<String> staleModels() {
        byte[] stored = own.get(STALE_MODELS);
        return stored == null ? List.of() : List.of(Json.read(Stored.text(stored), String[].class));
    }

    public void saveStaleModels(Collection<String> names) {
        own.put(STALE_MODELS, Stored.bytes(Json.compact(names)));
    }

    @Override
    public void save(ModelState model) {
        own.put((MODEL + model.latest().model()).getBytes(UTF_8), Stored.bytes(Json.compact(model)));
    }

    public void save(Review review) {
        own.put(REVIEW, Stored.bytes(review::write));
    }

    public void save(Look look) {
        own.put((LOOK + look.look()).getBytes(UTF_8), Stored.bytes(Json.compact(look)));
    }

    public void save(Alert alert) {
        own.put((ALERT + alert.id()).getBytes(UTF_8), Stored.bytes(Json.compact(alert)));
    }

    public void save(Position position) {
        own.put(POSITION, Stored.bytes(position::write));
    }

    @Override
    public void save(Summary summary) {
        own.put(SUMMARY, Stored.bytes(summary::write));
    }

    @Override
    public void save(Protocol protocol) {
        own.put(PROTOCOL, Stored.bytes(ProtocolWriter.json(protocol)));
    }

    @Override
    public void save(Bucket bucket, Moments moments) {
        changedTotals.put(bucket, moments.egonetworks() == 0 ? Moments.NONE : moments);
    }

    /** Writes the entries and totals that have changed. The fold must be settled. */
    public void flush() {
        participants.putAll(loadedParticipants.values());
        egonetworks.putAll(loadedEgonetworks.values());
        // New maps, because one that a large import has grown would keep its size.
        loadedParticipants = new HashMap<>();
        loadedEgonetworks = new HashMap<>();
        changedTotals.forEach((bucket, moments) -> {
            byte[] name = Stored.bytes(bucket::write);
            if (moments.egonetworks() == 0) {
                totals.remove(name);
            } else {
                totals.put(name, Stored.bytes(moments::write));
            }
            if (decodedTotals != null) {
                decodedTotals.compute(bucket, (same, old) -> moments.egonetworks() == 0 ? null : moments);
            }
        });
        changedTotals.clear();
    }
}
