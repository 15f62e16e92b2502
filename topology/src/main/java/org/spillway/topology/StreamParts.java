package org.spillway.topology;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.spillway.topology.replay.TrialLedger;

/**
 * What the topology needs of the process that runs it.
 *
 * @param consumers gives a consumer of committed records that is in no group. It is asked only after some upgrades
 * @param ledger is read on another thread, for a look at a cutoff
 * @param refits runs each refit, and must not queue it behind another
 * @param lastStamp no event is stamped this early, in microseconds
 * @param clock the one that Kafka's brokers are taken to share
 */
public record StreamParts(
        Supplier<Consumer<byte[], byte[]>> consumers,
        TrialLedger.Source ledger,
        Executor refits,
        long lastStamp,
        MeterRegistry meters,
        Clock clock) {
    private static final Executor THREADS = PendingReports.threads();

    public StreamParts(
            Supplier<Consumer<byte[], byte[]>> consumers,
            TrialLedger.Source ledger,
            long lastStamp,
            MeterRegistry meters) {
        this(consumers, ledger, THREADS, lastStamp, meters, Clock.systemUTC());
    }
}
