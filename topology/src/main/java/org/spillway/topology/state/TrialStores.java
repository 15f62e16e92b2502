package org.spillway.topology.state;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The four stores of a task, which hold all of its trials. The names are part of the stored format. */
public record TrialStores(
        KeyValueStore<Bytes, byte[]> participants,
        KeyValueStore<Bytes, byte[]> egonetworks,
        KeyValueStore<Bytes, byte[]> totals,
        KeyValueStore<Bytes, byte[]> trials) {
    public static final String PARTICIPANTS = "participants";
    private static final String EGONETWORKS = "egonetworks";
    private static final String TOTALS = "totals";
    public static final String TRIALS = "trials";

    /** What grows with a trial is on disk. What a refit reads is in memory. None has a cache: see {@link BeforeCommitHook}. */
    public static List<StoreBuilder<KeyValueStore<Bytes, byte[]>>> builders() {
        return Stream.of(
                        Stores.persistentKeyValueStore(PARTICIPANTS),
                        Stores.persistentKeyValueStore(EGONETWORKS),
                        Stores.inMemoryKeyValueStore(TOTALS),
                        Stores.inMemoryKeyValueStore(TRIALS))
                .map(supplier -> Stores.keyValueStoreBuilder(supplier, Serdes.Bytes(), Serdes.ByteArray()))
                .toList();
    }

    /** Empty ones that belong to no stream. */
    public static TrialStores inMemory() {
        Function<String, KeyValueStore<Bytes, byte[]>> store =
                name -> Stores.inMemoryKeyValueStore(name).get();
        return new TrialStores(
                store.apply(PARTICIPANTS), store.apply(EGONETWORKS), store.apply(TOTALS), store.apply(TRIALS));
    }

    public static TrialStores of(ProcessingContext context) {
        return new TrialStores(
                context.getStateStore(PARTICIPANTS),
                context.getStateStore(EGONETWORKS),
                context.getStateStore(TOTALS),
                context.getStateStore(TRIALS));
    }

    public Set<String> trialIds() {
        return TrialKeyValueStore.trials(trials);
    }
}
