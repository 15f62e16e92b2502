package org.spillway.server.startup;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.EndWatch;
import org.spillway.runtime.kafka.ProcessorProgress;
import org.spillway.runtime.kafka.StreamRunner;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.api.RoleHealth;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.monitor.Monitor;

/** Keeps asking after Kafka, the stream and the monitor, so that health is known without waiting. */
final class HealthChecker implements RoleHealth, AutoCloseable {
    /** Longer than a transaction of a processor that has crashed can hold the results up. */
    private static final Duration FURTHEST_BEHIND = Duration.ofSeconds(30);

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ScheduledExecutorService rounds =
            Executors.newScheduledThreadPool(4, work -> new Thread(work, "checkup"));
    private final Set<ServiceRole> roles;
    private final KafkaConnections connection;
    private final @Nullable StreamRunner processing;
    private final EndWatch ends;
    private volatile boolean hasResults;
    private volatile boolean behind = true;
    private volatile double lag = Double.NaN;

    HealthChecker(
            Set<ServiceRole> roles,
            KafkaConnections connection,
            @Nullable StreamRunner processing,
            @Nullable Monitor monitor,
            MeterRegistry meters) {
        this.roles = roles;
        this.connection = connection;
        this.processing = processing;
        every(Duration.ofMillis(500), () -> connection.reachability().take(connection.patient()));
        ends = new EndWatch(connection.patient(), connection.reachability());
        every(Duration.ofSeconds(5), () -> ends.check(Deadline.in(PATIENCE)));
        if (monitor != null) {
            every(Duration.ofSeconds(2), () -> follow(monitor));
        }
        // A monitor tells it too, since it matters most when no processor is left to.
        if (processing != null || monitor != null) {
            Gauge.builder("spillway.stream.lag.records", () -> lag).register(meters);
            every(Duration.ofSeconds(5), this::measureLag);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each check catches its own failures.
    private void every(Duration pause, Runnable check) {
        rounds.scheduleWithFixedDelay(check, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void follow(Monitor monitor) {
        try {
            monitor.catchUp(Deadline.in(FURTHEST_BEHIND));
            hasResults = true;
            behind = false;
        } catch (UnavailableException e) {
            behind = true;
        }
    }

    private void measureLag() {
        try {
            lag = (double) new ProcessorProgress(connection.patient()).lag(Deadline.in(PATIENCE));
        } catch (UnavailableException e) {
            lag = Double.NaN;
        }
    }

    @Override
    public Set<ServiceRole> roles() {
        return roles;
    }

    @Override
    public @Nullable String obstacle(ServiceRole role) {
        if (connection.reachability().loss() != null) {
            return connection.reachability().loss();
        }
        if (connection.reachability().isAway()) {
            return "Kafka is away.";
        }
        if (connection.registry().isWaiting()) {
            return "The schema registry is away.";
        }
        return switch (role) {
            case INTAKE, WORKER -> null;
            case PROCESSOR -> processing == null ? null : processing.obstacle();
            case MONITOR -> behind ? "The monitor is catching up with the results." : null;
        };
    }

    @Override
    public @Nullable String death() {
        String loss = connection.reachability().loss();
        return loss != null || processing == null ? loss : processing.death();
    }

    @Override
    public boolean hasResults() {
        return hasResults;
    }

    @Override
    public void close() {
        rounds.shutdownNow();
        if (!connection.reachability().isAway()) {
            ends.check(Deadline.in(Duration.ofSeconds(2)));
        }
    }
}
