package org.spillway.topology.state;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Lets a processor hold work in memory, and write it inside the transaction that commits its input. It stores nothing:
 * it stands as a store with a cache, which Kafka Streams flushes before every commit. That interface is internal to
 * Kafka, so it is touched only here.
 */
public final class BeforeCommitHook implements StateStore, CachedStateStore<Void, Void> {
    public static final String NAME = "before-commit";

    private @Nullable Runnable action;
    private boolean open;

    private BeforeCommitHook() {}

    public static StoreBuilder<BeforeCommitHook> builder() {
        return new Builder();
    }

    /** To be called from a processor's {@code init}. The work may write to stores that have no cache, and forward. */
    public static void run(ProcessorContext<?, ?> given, Runnable work) {
        InternalProcessorContext<?, ?> context = (InternalProcessorContext<?, ?>) given;
        ProcessorNode<?, ?, ?, ?> processor = context.currentNode();
        BeforeCommitHook hook = context.getStateStore(NAME);
        hook.action = () -> {
            ProcessorNode<?, ?, ?, ?> node = context.currentNode();
            ProcessorRecordContext record = context.recordContext();
            context.setCurrentNode(processor);
            context.setRecordContext(
                    new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
            try {
                work.run();
            } finally {
                context.setCurrentNode(node);
                context.setRecordContext(record);
            }
        };
    }

    @Override
    public void flushCache() {
        if (action != null) {
            action.run();
        }
    }

    @Override
    public void clearCache() {
        action = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    /** What was held belongs to a transaction that has ended or failed. */
    @Override
    public void close() {
        action = null;
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    private static final class Builder implements StoreBuilder<BeforeCommitHook> {
        @Override
        public BeforeCommitHook build() {
            return new BeforeCommitHook();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public StoreBuilder<BeforeCommitHook> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommitHook> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommitHook> withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommitHook> withLoggingDisabled() {
            return this;
        }
    }
}
