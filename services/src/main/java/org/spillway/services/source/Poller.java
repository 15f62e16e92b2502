package org.spillway.services.source;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.services.kafka.UnavailableException;
import org.spillway.services.submission.Submissions;

/** Runs one source's rounds on a thread of its own, and keeps how they went. */
final class Poller {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);

    final Source source;
    final Round round;
    final Schedule schedule;
    final Thread thread;

    private final Submissions submissions;
    private final Consumer<SourceState> store;
    private final Counter errors;
    private volatile SourceState state;
    private volatile boolean stopped;

    Poller(
            Source source,
            SourceState state,
            Submissions submissions,
            Consumer<SourceState> store,
            MeterRegistry meters) {
        this.source = source;
        this.state = state;
        this.submissions = submissions;
        this.store = store;
        round = new Round(source, App.of(source, new Remote()), submissions);
        schedule = new Schedule(source.every());
        thread = new Thread(this::run, "source-" + source.name());
        Tags tags = Tags.of("source", source.name(), "trial", source.trial());
        errors = meters.counter("spillway.source.errors", tags);
        Gauge.builder("spillway.source.last.success.seconds", this::lastSuccess)
                .tags(tags)
                .register(meters);
        Gauge.builder("spillway.source.failing", () -> this.state.failing() ? 1 : 0)
                .tags(tags)
                .register(meters);
        Gauge.builder("spillway.source.faulty.submissions", () -> status().faulty())
                .tags(tags)
                .register(meters);
    }

    SourceStatus status() {
        return SourceStatus.of(source, state, submissions.lastKnown(source.trial(), source.name()));
    }

    private long lastSuccess() {
        String time = state.lastSuccess();
        return time == null ? 0 : Instant.parse(time).getEpochSecond();
    }

    private void run() {
        try {
            while (!stopped) {
                attempt(schedule.next());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attempt(List<String> prompted) {
        boolean whole = prompted.isEmpty();
        try {
            if (whole) {
                poll();
            } else {
                round.take(prompted.stream().collect(Collectors.toMap(id -> id, id -> "prompted")));
            }
            schedule.succeeded(whole);
        } catch (RuntimeException e) {
            if (stopped) {
                return;
            }
            // Any other message might quote an answer or a secret.
            boolean own = e instanceof SourceException || e instanceof UnavailableException;
            fail(
                    state,
                    own
                            ? String.valueOf(e.getMessage())
                            : "Spillway failed with " + e.getClass().getSimpleName() + ".");
            schedule.failed(whole, e instanceof SourceException failure ? failure.retryAfter() : Duration.ZERO);
        }
        try {
            store.accept(state);
        } catch (UnavailableException e) {
            LOG.info("The state of source {} was not stored, so a restart would repeat some work", source.name());
        }
    }

    private void poll() {
        Instant began = Instant.now();
        if (state.cursor() == null) {
            // If this first round is cut short, the next must see the edits made since it began.
            store.accept(state.reached(began));
            state = state.reached(began);
        }
        String held = round.run(Instant.parse(requireNonNull(state.cursor())));
        if (held == null) {
            state = state.reached(began).succeeded();
        } else {
            fail(state.reached(began), held);
        }
    }

    private void fail(SourceState from, String error) {
        if (!from.failing() || !error.equals(from.lastError())) {
            LOG.warn("Source {}: {}", source.name(), error);
        }
        errors.increment();
        state = from.failed(error);
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }
}
