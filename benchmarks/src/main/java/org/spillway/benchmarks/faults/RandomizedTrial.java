package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.randomize.RandomizationAudit;
import org.spillway.trial.report.Json;

/** Enrols one index after another, and asks every instance for the arm at once, again and again until each has answered. */
final class RandomizedTrial implements Runnable {
    static final String ID = "randomized";

    private static final int LARGEST_BLOCK = 6;
    private static final Protocol PROTOCOL = ProtocolReader.read(
            "design: {planned_egonetworks: 100000, randomization: {strata: [site], blocks: [4, " + LARGEST_BLOCK
                    + "]}}\nanalyses: [{name: p, outcome: y}]",
            ID);

    private final List<Instance> instances;
    private final SendCounts sendings;
    private final Map<String, Set<String>> answers = new ConcurrentHashMap<>();
    private volatile boolean ending;

    RandomizedTrial(List<Instance> instances, SendCounts sendings) {
        this.instances = instances;
        this.sendings = sendings;
    }

    /** Spillway writes these itself, so no sender has counted them. */
    static boolean isAssignment(Message message) {
        return message.trial().equals(ID)
                && message instanceof Message.Statement statement
                && statement.event() instanceof Event.Assignment;
    }

    @Override
    public void run() {
        send(new Message.Amendment(PROTOCOL), instance -> instance.put(PROTOCOL));
        ExecutorService askers = Executors.newFixedThreadPool(2);
        try {
            for (int n = 0; !ending; n++) {
                String id = "E" + n;
                Event enrolment = new Event.Enrollment(id, Role.INDEX, Map.of("site", "site-" + n % 3), n);
                send(new Message.Statement(ID, enrolment), instance -> instance.post(ID, List.of(enrolment)));
                Stream.of(instances.get(0), instances.get(instances.size() - 1))
                        .map(instance -> CompletableFuture.runAsync(() -> ask(instance, id), askers))
                        .toList()
                        .forEach(CompletableFuture::join);
                Waiting.pass(Duration.ofMillis(700));
            }
        } finally {
            askers.shutdownNow();
        }
    }

    private void send(Message message, Predicate<Instance> request) {
        Waiting.until(
                "the randomized trial to take a request",
                () -> instances.stream().anyMatch(instance -> {
                    boolean taken = request.test(instance);
                    sendings.note(message, taken);
                    return taken;
                }));
    }

    private void ask(Instance instance, String id) {
        Waiting.until(
                instance.node() + " to randomize " + id,
                () -> instance.randomize(ID, id)
                        .map(body -> answers.computeIfAbsent(id, first -> ConcurrentHashMap.newKeySet())
                                .add(Json.read(body, JsonNode.class).path("arm").asText()))
                        .isPresent());
    }

    void finish() {
        ending = true;
    }

    int size() {
        return answers.size();
    }

    /** The balance is worked out from the answers alone, and not from Spillway's own list. */
    List<String> audit(List<Message> ledger) {
        List<String> violations = new ArrayList<>();
        Map<String, Set<String>> stored = new HashMap<>();
        for (Message message : ledger) {
            if (isAssignment(message) && ((Message.Statement) message).event() instanceof Event.Assignment given) {
                stored.computeIfAbsent(given.participantId(), first -> new HashSet<>())
                        .add(Spelling.of(requireNonNull(given.arm())));
            }
        }
        int[] lead = new int[3];
        for (int n = 0; n < answers.size(); n++) {
            Set<String> told = answers.getOrDefault("E" + n, Set.of());
            if (told.size() != 1 || !told.equals(stored.get("E" + n))) {
                violations.add("E" + n + " was told " + told + ", and the ledger has " + stored.get("E" + n));
            }
            lead[n % 3] += told.contains("treatment") ? 1 : -1;
            if (Math.abs(lead[n % 3]) > LARGEST_BLOCK / 2) {
                violations.add("after E" + n + ", one arm of its stratum leads by " + Math.abs(lead[n % 3]));
            }
        }
        RandomizationAudit list = Json.read(instances.get(0).get(ID, "/randomizations"), RandomizationAudit.class);
        violations.addAll(list.problems());
        violations.addAll(list.departures());
        if (list.items().size() != answers.size() || list.lists().size() != 1) {
            violations.add(answers.size() + " indexes used " + list.items().size() + " places, of "
                    + list.lists().size() + " lists");
        }
        return violations;
    }
}
