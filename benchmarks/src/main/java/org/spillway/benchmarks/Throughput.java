package org.spillway.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.benchmarks.BareCount.By;
import org.spillway.cli.client.TrialClient;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/**
 * Events a second from the input topics to a committed report: beside two bare aggregations, and into a large
 * trial beside an empty one. The two of a pair take turns on one embedded broker, after a round of warming up.
 */
public final class Throughput {
    private static final int ROUNDS = Integer.getInteger("rounds", 5);
    private static final int PEOPLE = Integer.getInteger("people", 500_000);
    private static final int TRIALS = 8;
    private static final int EGONETWORKS = 5000;
    private static final int COHORT = 20_000;

    private final Server server;
    private final TrialClient client;
    private final TopicCodec codec;
    private final Map<String, Report.Counts> reported = new ConcurrentHashMap<>();

    private Throughput(Server server) {
        this.server = server;
        client = new TrialClient(server.uri(), server.token());
        codec = new TopicCodec(
                TopicCodec.DEFAULT_PREFIX, new RegistryClient(server.kafka().registry()));
    }

    @SuppressWarnings("try") // The follower works by itself.
    public static void main(String[] args) {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0))) {
            Throughput benchmark = new Throughput(server);
            try (KafkaCluster cluster = new KafkaCluster(server.kafka().connection(), benchmark.codec);
                    TopicFollower follower = new TopicFollower(cluster, List.of(Topic.REPORTS_OPEN), benchmark::take)) {
                try (BareCount byPerson = new BareCount(server.kafka(), Path.of(args[0], "bare"), By.PERSON);
                        BareCount byTrial = new BareCount(server.kafka(), Path.of(args[0], "bare"), By.TRIAL)) {
                    benchmark.besideBare(byPerson, byTrial);
                }
                if (PEOPLE > 0) {
                    benchmark.largeBesideEmpty();
                }
            }
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        OpenReport report = codec.decodeResult(Topic.REPORTS_OPEN, record.value(), OpenReport.class);
        reported.put(report.trial(), report.counts());
    }

    private void besideBare(BareCount byPerson, BareCount byTrial) {
        List<Event> events = cohort(EGONETWORKS, 0);
        Timings overPerson = new Timings();
        Timings overTrial = new Timings();
        for (int round = 0; round <= ROUNDS; round++) {
            String prefix = "round-" + round + "-";
            List<String> trials =
                    IntStream.range(0, TRIALS).mapToObj(i -> prefix + i).toList();
            double personRate = rate(byPerson, trials, events);
            double trialRate = rate(byTrial, trials, events);
            trials.forEach(this::open);
            double rate = rate(trials, events);
            note(overPerson, round, "Spillway", rate, "count by person", personRate);
            note(overTrial, round, "Spillway", rate, "count by trial", trialRate);
        }
        System.out.printf(
                Locale.ROOT,
                "Spillway over the count by person, median: %.2f; over the count by trial: %.2f%n",
                overPerson.median(),
                overTrial.median());
    }

    private void largeBesideEmpty() {
        int cohorts = 0;
        open("large");
        while (people("large") < PEOPLE) {
            rate(List.of("large"), cohort(COHORT, cohorts++));
        }
        Timings ratios = new Timings();
        for (int round = 0; round <= ROUNDS; round++) {
            List<Event> slice = cohort(COHORT, cohorts++);
            open("empty-" + round);
            double empty = rate(List.of("empty-" + round), slice);
            note(ratios, round, people("large") + " people", rate(List.of("large"), slice), "empty", empty);
        }
        System.out.printf(Locale.ROOT, "Large over empty, median: %.2f%n", ratios.median());
    }

    private void open(String trial) {
        client.putProtocol(Trials.sixSubgroups(trial, 1_000_000).protocol());
    }

    private double rate(BareCount bare, List<String> trials, List<Event> events) {
        long expected = bare.counted() + (long) trials.size() * events.size();
        try (Backlog backlog = new Backlog(server.kafka(), bare.codec())) {
            trials.forEach(trial -> backlog.add(trial, events));
            return backlog.rate(() -> bare.counted() == expected);
        }
    }

    /** Until each trial's report has counted every event. */
    private double rate(List<String> trials, List<Event> events) {
        long expected = facts(trials) + (long) trials.size() * events.size();
        try (Backlog backlog = new Backlog(server.kafka(), codec)) {
            trials.forEach(trial -> backlog.add(trial, events));
            return backlog.rate(() -> facts(trials) == expected);
        }
    }

    private long facts(List<String> trials) {
        return trials.stream()
                .map(reported::get)
                .filter(Objects::nonNull)
                .mapToLong(counts ->
                        counts.indexes() + counts.assignedIndexes() + counts.nominations() + counts.outcomes())
                .sum();
    }

    private long people(String trial) {
        Report.Counts counts = reported.get(trial);
        return counts == null ? 0 : counts.participants();
    }

    /** All the events of some egonetworks. The number ends each id, so that cohorts lie mingled in the stores. */
    private static List<Event> cohort(int egonetworks, int number) {
        List<Event> events = new ArrayList<>();
        Trials.sixSubgroups("any", egonetworks).forEach(event -> events.add(renamed(event, "-" + number)));
        return events;
    }

    private static Event renamed(Event event, String end) {
        return EventReader.readAccepted(
                        List.of(EventWriter.line(event).replaceAll("(_id\":\"[^\"]*)", "$1" + end)), "any")
                .get(0);
    }

    private static void note(Timings ratios, int round, String name, double rate, String other, double yardstick) {
        System.out.printf(
                Locale.ROOT,
                "%s: %s %,.0f events/s, %s %,.0f%n",
                round == 0 ? "warm-up" : "round " + round,
                name,
                rate,
                other,
                yardstick);
        if (round > 0) {
            ratios.add(rate / yardstick);
        }
    }
}
