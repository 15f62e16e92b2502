package org.spillway.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.version.Versions;

class OlderFoldTest {
    private static final byte[] SUMMARY = "summary".getBytes(UTF_8);

    private final MessyTrial trial = new MessyTrial("t", 5, 300);
    private final TrialStores stores = new TrialStores(memory(), memory(), memory(), memory());

    private static KeyValueStore<Bytes, byte[]> memory() {
        return Stores.inMemoryKeyValueStore("any").get();
    }

    @Test
    void itsTotalsAreBuiltAgainInStepsThroughRestartsAndNewEvents() {
        List<Event> events = trial.scrambled(1);
        int sent = events.size() - 600;
        step(events.subList(0, sent), true);
        storeFoldVersion(Versions.fold() - 1);
        // Totals that no rule of today could have made, or even read.
        TrialKeyValueStore totals = new TrialKeyValueStore(stores.totals(), "t");
        totals.put(new byte[] {1, 9}, new byte[] {1, 9});

        int steps = 0;
        for (; sent < events.size(); sent += 100) {
            steps += step(events.subList(sent, sent + 100), false) ? 1 : 0;
        }

        assertThat(steps).isGreaterThan(2);
        Fold fold = new Fold("t", new StreamStore(stores, "t"), FindingListener.NONE);
        assertThat(fold.isRebuilding()).isFalse();
        assertThat(new Reports(fold.snapshot(), Report.AsOf.FILES).closed())
                .isEqualTo(BatchReports.of(trial.protocol(Design.Overlap.FIRST), events)
                        .closed());
        assertThat(fold.summary().protocolVersion()).isOne();
    }

    @Test
    void aNewerFoldIsRefused() {
        step(List.of(), true);
        storeFoldVersion(Versions.fold() + 1);
        assertThatThrownBy(() -> step(List.of(), false)).hasMessageContaining("needs a newer Spillway");
    }

    /** One life of a processor. Says whether it left a rebuild unfinished. */
    private boolean step(List<Event> events, boolean first) {
        StreamStore store = new StreamStore(stores, "t");
        Fold fold = new Fold("t", store, FindingListener.NONE);
        if (first) {
            fold.amend(trial.protocol(Design.Overlap.FIRST));
        }
        events.forEach(fold::apply);
        fold.settle();
        fold.rebuildSome();
        store.flush();
        return fold.isRebuilding();
    }

    private void storeFoldVersion(int version) {
        TrialKeyValueStore own = new TrialKeyValueStore(stores.trials(), "t");
        own.put(
                SUMMARY,
                ByteBuffer.wrap(own.get(SUMMARY))
                        .putInt(1 + 2 * Integer.BYTES, version)
                        .array());
    }
}
