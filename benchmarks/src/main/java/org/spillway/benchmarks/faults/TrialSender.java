package org.spillway.benchmarks.faults;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;

/** A field app that sends one trial after another. After a failure it turns to the next instance, and mostly tries again. */
final class TrialSender implements Runnable {
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final double GIVES_UP = 0.05;
    /** Few enough that the last look still falls due. */
    private static final int MOST_GIVEN_UP = 1;

    private final int number;
    private final long seed;
    private final List<Instance> instances;
    private final SendCounts sendings;
    private final Random chance;
    private final List<String> trials = new CopyOnWriteArrayList<>();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private volatile boolean finishing;
    private int turn;

    TrialSender(int number, long seed, List<Instance> instances, SendCounts sendings) {
        this.number = number;
        this.seed = seed;
        this.instances = instances;
        this.sendings = sendings;
        chance = new Random(seed);
        turn = number;
    }

    @Override
    public void run() {
        Random seeds = new Random(seed);
        do {
            send(TrialMessages.of("lane" + number + "-" + (trials.size() + 1), seeds.nextLong()));
        } while (!finishing);
    }

    private void send(TrialMessages script) {
        String trial = script.protocol().trial();
        Waiting.until("a protocol to be taken", () -> put(script.protocol()));
        trials.add(trial);
        int givenUp = 0;
        for (int i = 0; i < script.batches().size(); i++) {
            if (i == script.batches().size() / 2) {
                // One attempt, so that the events go on while no processor runs.
                put(script.amended());
            }
            while (!post(trial, script.batches().get(i))) {
                if (givenUp < MOST_GIVEN_UP && chance.nextDouble() < GIVES_UP) {
                    givenUp++;
                    break;
                }
            }
        }
    }

    private boolean put(Protocol protocol) {
        return attempt(List.of(new Message.Amendment(protocol)), instance -> instance.put(protocol));
    }

    private boolean post(String trial, List<Event> batch) {
        List<Message> statements = batch.stream()
                .<Message>map(event -> new Message.Statement(trial, event))
                .toList();
        return attempt(statements, instance -> instance.post(trial, batch));
    }

    private boolean attempt(List<Message> messages, Predicate<Instance> request) {
        boolean taken = request.test(instances.get(turn % instances.size()));
        messages.forEach(message -> sendings.note(message, taken));
        if (taken) {
            acknowledged.incrementAndGet();
        }
        // Now and then without cause, so that an instance which has come back gets its share again.
        if (!taken || chance.nextInt(10) == 0) {
            turn++;
        }
        if (!taken || !finishing) {
            Waiting.pass(PAUSE);
        }
        return taken;
    }

    /** The rest of the current trial is sent at full speed, and no other is begun. */
    void finish() {
        finishing = true;
    }

    /** Those whose protocol was acknowledged, oldest first. */
    List<String> trials() {
        return trials;
    }

    /** The requests acknowledged so far. */
    int acknowledged() {
        return acknowledged.get();
    }
}
