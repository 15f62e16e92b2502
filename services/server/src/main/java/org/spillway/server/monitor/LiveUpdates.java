package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/**
 * Keeps readers up to date with trials. The follower only marks what has changed. A thread of the feed's own then
 * encodes the present state once, and offers it to each reader, so nothing queues up anywhere.
 */
public final class LiveUpdates implements AutoCloseable {
    public static final int MOST_READERS = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(LiveUpdates.class);
    private static final long ROUND_MILLIS = 50;

    private final Monitor monitor;
    private final Map<Reader, Channel> readers = new ConcurrentHashMap<>();
    private final Set<Channel> changed = ConcurrentHashMap.newKeySet();
    private @Nullable ScheduledExecutorService rounds;
    private boolean closed;

    LiveUpdates(Monitor monitor) {
        this.monitor = monitor;
    }

    /** False if there is no room, or the feed has closed. */
    @SuppressWarnings("FutureReturnValueIgnored") // A round catches its own failures.
    public synchronized boolean join(String trial, View view, boolean asDocument, Reader reader) {
        if (closed || readers.size() >= MOST_READERS) {
            return false;
        }
        if (rounds == null) {
            rounds = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "feed"));
            rounds.scheduleWithFixedDelay(this::round, 0, ROUND_MILLIS, TimeUnit.MILLISECONDS);
        }
        readers.put(reader, new Channel(trial, view, asDocument));
        changed(trial, view);
        return true;
    }

    public void leave(Reader reader) {
        readers.remove(reader);
    }

    void changed(String trial, View view) {
        changed.add(new Channel(trial, view, false));
        changed.add(new Channel(trial, view, true));
    }

    private void round() {
        // Taken before the readers are, so that one who joins meanwhile is served by this round or the next.
        Set<Channel> due = Set.copyOf(changed);
        due.forEach(changed::remove);
        readers.entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue, Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
                .forEach((channel, listening) -> serve(channel, listening, due.contains(channel)));
    }

    private void serve(Channel channel, List<Reader> listening, boolean isDue) {
        try {
            if (isDue) {
                List<Notice> state = channel.asDocument()
                        ? document(channel.trial(), channel.view())
                        : state(channel.trial(), channel.view());
                listening.forEach(reader -> reader.offer(state));
            }
            listening.forEach(Reader::tick);
        } catch (RuntimeException e) {
            // The message might quote a closed record. Readers who are cut off know that they are not up to date.
            LOG.warn("Could not stream {}: {}", channel.trial(), e.getClass().getSimpleName());
            listening.forEach(Reader::end);
        }
    }

    private List<Notice> document(String trial, View view) {
        return monitor.report(trial, view)
                .flatMap(report -> monitor.document(report, monitor.alerts(trial, view))
                        .map(document -> List.of(
                                Notice.of("document", "", document),
                                Notice.of("point", "", PlotSeries.Point.of(report)))))
                .orElse(List.of());
    }

    private List<Notice> state(String trial, View view) {
        List<Notice> notices = new ArrayList<>();
        monitor.report(trial, view).ifPresent(report -> notices.add(Notice.of("report", "", report)));
        monitor.alerts(trial, view).forEach(alert -> notices.add(Notice.of("alert", alert.id(), alert)));
        if (view == View.CLOSED) {
            monitor.looks(trial).forEach(look -> notices.add(Notice.of("look", Integer.toString(look.look()), look)));
        }
        return notices;
    }

    /** Ends every reader, and takes no more. */
    @Override
    public synchronized void close() {
        closed = true;
        if (rounds != null) {
            rounds.shutdown();
        }
        readers.keySet().forEach(Reader::end);
    }

    private record Channel(String trial, View view, boolean asDocument) {}

    /**
     * A report, an alert, a look, a document or a point of a series.
     *
     * @param id a later notice of the same kind and id replaces this one
     * @param json shared among the readers, so never to be changed
     */
    public record Notice(String kind, String id, ByteBuffer json) {

        static Notice of(String kind, String id, Object value) {
            return new Notice(kind, id, ByteBuffer.wrap(Json.compact(value).getBytes(UTF_8)));
        }
    }

    /** None of its methods may block. */
    public interface Reader {
        /** All that stands now, the report first. It may repeat what was offered before. */
        void offer(List<Notice> state);

        /** Called several times a second. */
        void tick();

        void end();
    }
}
