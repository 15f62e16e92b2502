package org.spillway.server.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.StateWriter;
import org.spillway.server.monitor.EventIntake;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.server.submission.SubmissionUpdate;
import org.spillway.trial.input.InputException;

/** The operator's sources, each polled by one instance at a time, and the submissions that they and uploads feed. */
public final class LiveSources implements AutoCloseable {
    private final Map<String, Poller> pollers = new LinkedHashMap<>();
    private final StateWriter stateWriter;
    private final SubmissionIntake submissions;
    private final @Nullable SourceStates states;

    /**
     * Reads through the first cluster, which waits out an outage of the registry, and writes through the second.
     *
     * @param instance the same at every start
     */
    public LiveSources(
            List<LiveSource> sources,
            KafkaCluster cluster,
            KafkaCluster prompt,
            EventIntake intake,
            DiskMap disk,
            String instance,
            MeterRegistry meters) {
        stateWriter = new StateWriter(prompt);
        submissions = new SubmissionIntake(cluster, intake, stateWriter, disk);
        states = sources.isEmpty() ? null : new SourceStates(sources, cluster, stateWriter);
        for (LiveSource source : sources) {
            pollers.put(
                    source.name(), new Poller(source, requireNonNull(states), submissions, cluster, instance, meters));
        }
        pollers.values().forEach(poller -> poller.thread.start());
    }

    public SubmissionIntake submissions() {
        return submissions;
    }

    public List<SourceStatus> statuses(Predicate<String> ofTrial) {
        return pollers.values().stream()
                .filter(poller -> ofTrial.test(poller.source.trial()))
                .map(Poller::status)
                .toList();
    }

    /** Null if no Kobo source of this name has a webhook. */
    public SourceAccount.@Nullable Secret webhookSecret(String name) {
        Poller poller = pollers.get(name);
        return poller != null && poller.source.account() instanceof SourceAccount.Kobo kobo ? kobo.webhook() : null;
    }

    /** Takes what Kobo posted with the source's {@link #webhookSecret}. Returns once Kafka has it. */
    public void post(String name, String body) {
        JsonNode json;
        try {
            json = AppHttp.JSON.readTree(body);
        } catch (JsonProcessingException | NumberFormatException e) {
            throw new InputException("the body is not JSON; choose that type for Kobo's REST service");
        }
        if (!json.path("_id").isIntegralNumber()) {
            throw new InputException("_id is missing; have Kobo's REST service send all fields, with no wrapper");
        }
        SubmissionUpdate arrival = requireNonNull(pollers.get(name))
                .round
                .takePosted(json.get("_id").asText(), json);
        if (arrival instanceof SubmissionUpdate.Refused refused) {
            throw new InputException(refused.reason());
        }
    }

    /** Asks for a REDCap record to be fetched soon. False if there is no such source, or its trigger is off. */
    public boolean prompt(String name, String record) {
        Poller poller = pollers.get(name);
        if (poller != null && poller.source.account() instanceof SourceAccount.Redcap redcap && redcap.trigger()) {
            poller.schedule.prompt(record);
            return true;
        }
        return false;
    }

    @Override
    public void close() {
        pollers.values().forEach(Poller::stop);
        try {
            for (Poller poller : pollers.values()) {
                poller.thread.join(TimeUnit.SECONDS.toMillis(5));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        pollers.values().forEach(poller -> poller.election.close());
        if (states != null) {
            states.close();
        }
        submissions.close();
        stateWriter.close();
    }
}
