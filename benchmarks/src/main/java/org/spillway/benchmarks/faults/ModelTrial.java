package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** A trial with a model, which only a worker in a process of its own fits. */
final class ModelTrial {
    static final String ID = "modelled";

    private static final Protocol PROTOCOL = ProtocolReader.read(
            "models: [{name: m, method: cluster-ipw, cluster: village, outcome: y, propensity: age, allocations: [0.3, 0.6], every: 100ms}]",
            ID);

    private final Instance instance;
    private final SendCounts sendings;
    private final Random random;
    private int villages;

    ModelTrial(Instance instance, SendCounts sendings, Random random) {
        this.instance = instance;
        this.sendings = sendings;
        this.random = random;
    }

    boolean hasBegun() {
        return villages > 0;
    }

    /** Adds villages, kills the worker at some point on its way to their fit, and waits for the next worker's. */
    String killWorker(ServerProcess worker) {
        if (!hasBegun()) {
            send(List.of(new Message.Amendment(PROTOCOL)), () -> instance.put(PROTOCOL));
        }
        List<Event> events = villages(hasBegun() ? 3 : 20);
        send(
                events.stream()
                        .<Message>map(event -> new Message.Statement(ID, event))
                        .toList(),
                () -> instance.post(ID, events));
        long cut = requireNonNull(report().asOf().offset());
        worker.start();
        boolean fitted = Waiting.within(Duration.ofMillis(1000 + random.nextInt(5000)), () -> isFittedTo(cut));
        worker.kill();
        worker.start();
        Waiting.until("a worker to fit the model", () -> isFittedTo(cut));
        worker.kill();
        return worker + (fitted ? ", just after its fit" : ", before its fit had come");
    }

    private void send(List<Message> messages, BooleanSupplier request) {
        Waiting.until("the model's trial to take a request", () -> {
            boolean taken = request.getAsBoolean();
            messages.forEach(message -> sendings.note(message, taken));
            return taken;
        });
    }

    private ClosedReport report() {
        return Json.read(instance.freshReport(ID, View.CLOSED), ClosedReport.class);
    }

    private boolean isFittedTo(long cut) {
        Report.AsOf fitted = report().models().get(0).asOf();
        return fitted != null && requireNonNull(fitted.offset()) >= cut;
    }

    private List<Event> villages(int count) {
        List<Event> events = new ArrayList<>();
        long time = Times.micros(Instant.parse("2024-01-01T00:00:00Z"));
        for (int end = villages + count; villages < end; villages++) {
            double uptake = 0.2 + 0.6 * random.nextDouble();
            for (int person = 0; person < 8; person++) {
                String id = villages + "-" + person;
                events.add(new Event.Enrollment(
                        id,
                        Role.MEMBER,
                        Map.of("village", "v" + villages, "age", Integer.toString(random.nextInt(5))),
                        time));
                events.add(new Event.Assignment(
                        id, random.nextDouble() < uptake ? Arm.TREATMENT : Arm.CONTROL, null, time));
                events.add(new Event.Outcome(id, "y", "", random.nextGaussian(), time));
            }
        }
        return events;
    }
}
