package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.spillway.server.monitor.LiveUpdates;

/**
 * One reader's server-sent events. It writes only what the connection takes at once, so it holds no thread, and while
 * the connection takes nothing it keeps only the newest state.
 */
final class EventStream implements LiveUpdates.Reader, WriteListener {
    private static final long HEARTBEAT = Duration.ofSeconds(5).toNanos();
    private static final byte[] COMMENT = ":\n\n".getBytes(UTF_8);
    private static final byte[] END_OF_EVENT = "\n\n".getBytes(UTF_8);

    private final BooleanSupplier allowed;
    private final CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
    private final Map<String, ByteBuffer> sent = new HashMap<>();
    private final Deque<byte[]> unwritten = new ArrayDeque<>();
    private List<LiveUpdates.Notice> newest = List.of();
    private @Nullable ServletOutputStream out;
    private boolean unflushed;
    private boolean ended;
    private long lastWrite = System.nanoTime();

    EventStream(BooleanSupplier allowed) {
        this.allowed = allowed;
    }

    /** Completes when the stream ends, for whatever reason. */
    CompletableFuture<@Nullable Void> done() {
        return done;
    }

    synchronized void start(ServletOutputStream connection) {
        out = connection;
        connection.setWriteListener(this);
    }

    @Override
    public void offer(List<LiveUpdates.Notice> state) {
        synchronized (this) {
            newest = state;
        }
        onWritePossible();
    }

    @Override
    public void tick() {
        synchronized (this) {
            if (unwritten.isEmpty() && System.nanoTime() - lastWrite > HEARTBEAT) {
                unwritten.add(COMMENT);
            }
        }
        onWritePossible();
    }

    @Override
    public void onWritePossible() {
        try {
            if (allowed.getAsBoolean()) {
                write();
                return;
            }
            end();
        } catch (IOException | IllegalStateException e) {
            // The reader has gone.
            end();
        }
    }

    private synchronized void write() throws IOException {
        ServletOutputStream connection = out;
        while (!ended && connection != null && hasWork() && connection.isReady()) {
            if (!unwritten.isEmpty()) {
                connection.write(unwritten.remove());
                unflushed = true;
                lastWrite = System.nanoTime();
            } else if (unflushed) {
                unflushed = false;
                connection.flush();
            } else {
                newest.forEach(this::queueIfNew);
                newest = List.of();
            }
        }
    }

    private boolean hasWork() {
        return unflushed || !unwritten.isEmpty() || !newest.isEmpty();
    }

    @SuppressWarnings("ByteBufferBackingArray") // A notice wraps a whole array.
    private void queueIfNew(LiveUpdates.Notice notice) {
        if (!notice.json().equals(sent.put(notice.kind() + notice.id(), notice.json()))) {
            unwritten.add(("event: " + notice.kind() + "\ndata: ").getBytes(UTF_8));
            unwritten.add(notice.json().array());
            unwritten.add(END_OF_EVENT);
        }
    }

    @Override
    public void onError(Throwable cause) {
        end();
    }

    @Override
    public void end() {
        synchronized (this) {
            ended = true;
        }
        done.complete(null);
    }
}
