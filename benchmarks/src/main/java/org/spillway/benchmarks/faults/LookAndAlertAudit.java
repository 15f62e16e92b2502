package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.cli.client.TrialClient;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.Json;

/** Checks that no look or alert is doubled or missing on the topics, and that every instance lists the same ones. */
record LookAndAlertAudit(List<Look> looks, List<Alert> alerts) {
    static LookAndAlertAudit read(KafkaObserver kafka) {
        List<Alert> alerts = new ArrayList<>(read(kafka, Topic.ALERTS_OPEN, Alert.class));
        alerts.addAll(read(kafka, Topic.ALERTS_CLOSED, Alert.class));
        return new LookAndAlertAudit(read(kafka, Topic.LOOKS, Look.class), alerts);
    }

    private static <T> List<T> read(KafkaObserver kafka, Topic topic, Class<T> type) {
        TopicCodec codec = kafka.codec();
        return kafka.read(codec.name(topic)).stream()
                .map(record -> codec.decodeResult(topic, record.value(), type))
                .toList();
    }

    List<String> of(List<String> trials, List<Instance> instances) {
        List<String> violations = new ArrayList<>();
        for (String trial : trials) {
            List<Look> taken =
                    looks.stream().filter(look -> look.trial().equals(trial)).toList();
            List<Alert> revisions =
                    alerts.stream().filter(alert -> alert.trial().equals(trial)).toList();
            checkLooks(trial, taken, revisions, violations);
            Set<Alert> latest = checkAlerts(revisions, violations);
            for (Instance instance : instances) {
                if (!Json.read(instance.get(trial, "/looks"), TrialClient.LookList.class)
                        .items()
                        .equals(taken)) {
                    violations.add(instance.node() + " lists other looks of " + trial + " than the topic holds");
                }
                List<Alert> listed = Json.read(instance.get(trial, "/alerts"), TrialClient.AlertList.class)
                        .items();
                if (listed.size() != latest.size() || !latest.containsAll(listed)) {
                    violations.add(instance.node() + " lists other alerts of " + trial + " than the topics hold");
                }
            }
        }
        return violations;
    }

    private static void checkLooks(String trial, List<Look> taken, List<Alert> revisions, List<String> violations) {
        List<Integer> numbers = taken.stream().map(Look::look).toList();
        if (!countsUp(numbers)) {
            violations.add("the looks of " + trial + " are numbered " + numbers);
        }
        if (taken.stream().filter(Look::last).count() != 1) {
            violations.add(trial + " is complete, and should have exactly one last look");
        }
        for (int i = 1; i < taken.size(); i++) {
            if (taken.get(i).egonetworks() <= taken.get(i - 1).egonetworks()) {
                violations.add("look " + taken.get(i).look() + " of " + trial + " saw no more than the one before");
            }
        }
        List<Integer> announced = revisions.stream()
                .filter(alert -> alert.kind().equals("look_taken"))
                .map(alert -> requireNonNull(alert.look()))
                .toList();
        if (!announced.equals(numbers)) {
            violations.add(trial + " has the looks " + numbers + ", but alerts of " + announced);
        }
    }

    /** Gives the latest revision of each alert. */
    private static Set<Alert> checkAlerts(List<Alert> revisions, List<String> violations) {
        Set<Alert> latest = new HashSet<>();
        revisions.stream().collect(Collectors.groupingBy(Alert::id)).forEach((id, history) -> {
            List<Integer> numbers = history.stream().map(Alert::revision).toList();
            if (!countsUp(numbers)
                    || history.stream().anyMatch(alert -> alert.resolved() != (alert.revision() % 2 == 0))) {
                violations.add("the alert " + id + " is not raised and resolved in turn: " + history);
            }
            latest.add(history.get(history.size() - 1));
        });
        return latest;
    }

    private static boolean countsUp(List<Integer> numbers) {
        return numbers.equals(IntStream.rangeClosed(1, numbers.size()).boxed().toList());
    }
}
