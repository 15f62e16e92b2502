package org.spillway.simulation.scenario;

import java.util.Iterator;
import java.util.function.Consumer;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;

/** One trial of a scenario. Each pass over it draws the same events again, lazily and in time order. */
public record Simulation(Scenario scenario, long seed) implements Iterable<Event> {
    public Protocol protocol() {
        return scenario.protocol();
    }

    @Override
    public Iterator<Event> iterator() {
        return new EventTimeline(recruits());
    }

    /** The same events, one whole egonetwork after another. That is quicker where their order does not matter. */
    public void byEgonetwork(Consumer<Event> events) {
        recruits().forEachRemaining(recruit -> recruit.tell(events));
    }

    Iterator<SimulatedEgonetwork> recruits() {
        return new EgonetworkGenerator(scenario, seed);
    }
}
