package org.spillway.server.api;

import io.javalin.http.Context;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.spillway.server.access.Caller;

/** What the requests of one process may take up between them. Past it they are told to come back. */
final class RequestCapacity {
    /** Under Jetty's 250 threads, so that health and metrics are always answered. */
    private static final int REQUESTS = 200;

    /** With no processor running these wait long, and must leave room for events to come in. */
    private static final int WAITS = 100;

    private static final int HEAVY = 4;

    /** A body that is no larger is not counted, so that single events get past bulk uploads. */
    private static final int SMALL_BODY = 64 << 10;

    /** A body takes about ten times its size while it is parsed. */
    private static final int HEAP_PER_BODY_BYTE = 32;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final RateLimit rate;
    private final Counter limited;
    private final ConcurrencyLimit requests;
    private final ConcurrencyLimit waits;
    private final ConcurrencyLimit heavy;
    private final ConcurrencyLimit bodies;

    RequestCapacity(int rateLimit, MeterRegistry meters) {
        rate = new RateLimit(rateLimit, System::nanoTime);
        limited = meters.counter("spillway.rate.limited");
        Function<String, Counter> busy = limit -> meters.counter("spillway.busy", "limit", limit);
        requests = new ConcurrencyLimit(REQUESTS, Duration.ZERO, "other requests", busy.apply("requests"));
        waits = new ConcurrencyLimit(WAITS, PATIENCE, "other requests for fresh results", busy.apply("fresh"));
        heavy = new ConcurrencyLimit(HEAVY, PATIENCE, "other exports and replays of the ledger", busy.apply("replays"));
        long bytes = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / HEAP_PER_BODY_BYTE);
        bodies = new ConcurrencyLimit(
                (int) Math.max(RequestBody.LARGEST, bytes), PATIENCE, "other uploads", busy.apply("bodies"));
    }

    /** Runs a request, and then frees all that it took. */
    void serve(Context http, Runnable handler) {
        Share share = new Share();
        http.attribute(Share.class.getName(), share);
        try {
            share.taken.add(requests.take(1));
            handler.run();
        } finally {
            share.taken.forEach(Runnable::run);
        }
    }

    static Share of(Context http) {
        return Objects.requireNonNull(http.attribute(Share.class.getName()));
    }

    /** What one request holds until it ends. */
    final class Share {
        private final List<Runnable> taken = new ArrayList<>();

        void count(Caller caller) {
            if (!rate.allows(caller.id())) {
                limited.increment();
                throw new ApiException(
                        429, "This token may make " + rate.perSecond() + " requests a second. Slow down.");
            }
        }

        void body(int bytes) {
            if (bytes > SMALL_BODY) {
                taken.add(bodies.take(bytes));
            }
        }

        void waitForProcessor() {
            taken.add(waits.take(1));
        }

        void replay() {
            taken.add(heavy.take(1));
        }
    }
}
