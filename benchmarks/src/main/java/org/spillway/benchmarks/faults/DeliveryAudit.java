package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.Json;

/** Checks that the receiver has had every revision of every alert, in order, and any repeat under the same id. */
final class DeliveryAudit {
    private DeliveryAudit() {}

    static List<String> of(Path file, List<Alert> alerts) {
        Map<String, Alert> delivered = new LinkedHashMap<>();
        try {
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                String[] parts = line.split(" ", 2);
                delivered.putIfAbsent(parts[0], Json.read(parts[1], Alert.class));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, List<Alert>> heard = delivered.values().stream().collect(Collectors.groupingBy(Alert::id));
        Map<String, List<Alert>> raised = alerts.stream().collect(Collectors.groupingBy(Alert::id));
        return Stream.concat(heard.keySet().stream(), raised.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(heard.get(id), raised.get(id)))
                .map(id -> "the alert " + id + " is " + raised.get(id) + ", and was delivered as " + heard.get(id))
                .toList();
    }
}
