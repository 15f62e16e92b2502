package org.spillway.topology;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.generic.GenericContainer;
import org.spillway.topology.state.HistoryOffsets;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.report.View;

/**
 * Keeps every nth report of a trial on the history topics. When they are full it drops every other one and doubles n, so
 * a history is evenly spaced and its size is bounded. An amendment starts a new one, and leaves the last as it is.
 */
final class LiveHistory {
    private final String id;
    private final StreamStore store;
    private final TopicOutput output;
    private long stride;

    /** Reports since the last that was kept. A restart loses the count, which only widens one gap. */
    private long passed;

    LiveHistory(String id, StreamStore store, TopicOutput output) {
        this.id = id;
        this.store = store;
        this.output = output;
        stride = store.kept().stride();
    }

    void restart() {
        stride = 1;
        store.save(HistoryOffsets.NONE);
    }

    void offer(long offset, GenericContainer open, GenericContainer closed, LedgerChain chain) {
        if (++passed < stride) {
            return;
        }
        passed = 0;
        List<Long> offsets = store.kept().offsets();
        offsets = offsets.size() < HistoryKey.MOST ? new ArrayList<>(offsets) : thinned(offsets);
        offsets.add(offset);
        store.save(new HistoryOffsets(stride, offsets));
        output.send(Topic.HISTORY_OPEN, key(offset), open);
        output.sendWithChain(Topic.HISTORY_CLOSED, key(offset), closed, chain);
    }

    private List<Long> thinned(List<Long> offsets) {
        stride *= 2;
        List<Long> left = new ArrayList<>();
        for (int i = 0; i < offsets.size(); i += 2) {
            left.add(offsets.get(i));
            for (View view : View.values()) {
                output.sendBytes(Topic.history(view), key(offsets.get(i + 1)), null);
            }
        }
        return left;
    }

    private String key(long offset) {
        return new HistoryKey(id, offset).text();
    }
}
