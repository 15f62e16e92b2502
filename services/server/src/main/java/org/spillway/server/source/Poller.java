package org.spillway.server.source;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LeaderElection;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.topology.wire.Topic;

/** Runs one source's rounds on a thread of its own while this instance is the elected one, and keeps how they went. */
final class Poller {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);

    final LiveSource source;
    final PollRound round;
    final PollSchedule schedule;
    final Thread thread;
    final LeaderElection election;

    private final SubmissionIntake submissions;
    private final SourceStates states;
    private final Counter errors;
    private final Clock clock;

    /** Null until this instance has been elected and has read where the last one got to. */
    private volatile @Nullable SourceState own;

    private volatile boolean stopped;

    Poller(
            LiveSource source,
            SourceStates states,
            SubmissionIntake submissions,
            KafkaCluster cluster,
            String instance,
            MeterRegistry meters) {
        this.source = source;
        this.states = states;
        clock = cluster.clock();
        this.submissions = submissions;
        round = new PollRound(source, AppApi.of(source, new AppHttp(clock)), submissions);
        schedule = new PollSchedule(source.every());
        thread = new Thread(this::run, "source-" + source.name());
        election = new LeaderElection(cluster, Topic.SOURCES, SourceStates.key(source), instance, () -> {
            own = null;
            schedule.hasten();
        });
        Tags tags = Tags.of("source", source.name(), "trial", source.trial());
        errors = meters.counter("spillway.source.errors", tags);
        Gauge.builder("spillway.source.last.success.seconds", this::lastSuccess)
                .tags(tags)
                .register(meters);
        Gauge.builder("spillway.source.failing", () -> state().failing() ? 1 : 0)
                .tags(tags)
                .register(meters);
        Gauge.builder("spillway.source.polling", () -> election.isLeading() ? 1 : 0)
                .tags(tags)
                .register(meters);
        Gauge.builder("spillway.source.faulty.submissions", () -> status().faulty())
                .tags(tags)
                .register(meters);
    }

    SourceStatus status() {
        return SourceStatus.of(source, state(), submissions.lastKnown(source.trial(), source.name()));
    }

    private SourceState state() {
        SourceState known = own;
        return known != null && election.isLeading() ? known : states.lastKnown(source);
    }

    private long lastSuccess() {
        String time = state().lastSuccess();
        return time == null ? 0 : Instant.parse(time).getEpochSecond();
    }

    private void run() {
        try {
            while (!stopped) {
                List<String> prompted = schedule.next();
                if (election.ifLeading(() -> lead(prompted))) {
                    continue;
                }
                if (prompted.isEmpty()) {
                    schedule.skipUnless(election::isLeading);
                } else {
                    // A trigger may reach any instance, and the next round reads its record again in any case.
                    attempt(prompted, states.lastKnown(source));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void lead(List<String> prompted) {
        try {
            SourceState known = own;
            SourceState state = known == null ? states.current(source) : known;
            if (state.cursor() == null) {
                // If the first round is cut short, the next must see the edits made since it began.
                state = state.reached(clock.instant());
                states.store(source, state);
            }
            state = attempt(prompted, state);
            own = state;
            if (!stopped) {
                states.store(source, state);
            }
        } catch (UnavailableException e) {
            LOG.info("Source {} is waiting for Kafka", source.name());
            schedule.failed(prompted.isEmpty(), Duration.ZERO);
        }
    }

    private SourceState attempt(List<String> prompted, SourceState state) {
        boolean whole = prompted.isEmpty();
        try {
            SourceState next = state;
            if (whole) {
                next = poll(state);
            } else {
                round.take(prompted.stream().collect(Collectors.toMap(id -> id, id -> "prompted")));
            }
            schedule.succeeded(whole);
            return next;
        } catch (RuntimeException e) {
            if (stopped) {
                return state;
            }
            schedule.failed(whole, e instanceof SourceException failure ? failure.retryAfter() : Duration.ZERO);
            // Any other message might quote an answer or a secret.
            boolean safe = e instanceof SourceException || e instanceof UnavailableException;
            return fail(
                    state,
                    safe
                            ? String.valueOf(e.getMessage())
                            : "Spillway failed with " + e.getClass().getSimpleName() + ".");
        }
    }

    private SourceState poll(SourceState state) {
        Instant began = clock.instant();
        String held = round.run(Instant.parse(requireNonNull(state.cursor())));
        return held == null ? state.reached(began).succeeded(clock.instant()) : fail(state.reached(began), held);
    }

    private SourceState fail(SourceState from, String error) {
        if (!from.failing() || !error.equals(from.lastError())) {
            LOG.warn("Source {}: {}", source.name(), error);
        }
        errors.increment();
        return from.failed(error, clock.instant());
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }
}
