package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.Json;

/**
 * A cluster or network model that the protocol asks for.
 *
 * @param options those of {@code fit} that were given or have a default to spell out, with commas between the items of a list
 * @param visit of the outcomes that it reads, or empty for those recorded without one
 * @param every the least time between two refits
 * @param timeout after which a fit is given up
 * @param columns the variables that it reads
 */
public record ModelPlan(
        String name,
        String method,
        SortedMap<String, String> options,
        String visit,
        Duration every,
        Duration timeout,
        List<String> columns) {
    private static final List<String> OWN_KEYS = List.of("name", "method", "visit", "every", "timeout");
    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    static ModelPlan read(DocumentNode node, double alpha) {
        String method = node.get("method").label();
        List<String> known = node.get("method").scalar(ModelRequest::options);
        // A key may be spelt as the option of fit is, with hyphens.
        node.allow(Stream.of(OWN_KEYS.stream(), known.stream(), known.stream().map(ModelPlan::hyphenated))
                .flatMap(keys -> keys)
                .distinct()
                .toArray(String[]::new));
        SortedMap<String, String> options = new TreeMap<>(Map.of("alpha", Json.compact(alpha)));
        for (String option : known) {
            DocumentNode given = node.get(option).isAbsent() ? node.get(hyphenated(option)) : node.get(option);
            if (!given.isAbsent()) {
                options.put(
                        option,
                        given.list(Limits.ATTRIBUTES).stream()
                                .map(item -> item.scalar(String::strip))
                                .collect(Collectors.joining(",")));
            }
        }
        List<String> columns = List.of();
        try {
            ModelRequest request = request(method, options);
            columns = request.columns();
            // A default that came later would change the fingerprint of a stored plan.
            if (!node.accepted()) {
                options.putAll(request.chosen());
            }
        } catch (InputException e) {
            // A stored plan that can no longer be fitted says why in its model's status, and stops nothing else.
            if (!node.accepted()) {
                throw e.at("", node.line());
            }
        }
        return new ModelPlan(
                node.get("name").label(),
                method,
                options,
                node.get("visit").or("", DocumentNode::label),
                node.get("every").or(EVERY, Durations::read),
                node.get("timeout").or(TIMEOUT, Durations::read),
                columns);
    }

    private static String hyphenated(String option) {
        return option.replace('_', '-');
    }

    public ModelRequest request() {
        return request(method, options);
    }

    private static ModelRequest request(String method, Map<String, String> options) {
        return ModelRequest.from(method, options::get, "");
    }

    /** All that the result depends on, so that a result is never shown under a plan that it was not fitted for. */
    public String fingerprint() {
        return Json.compact(List.of(method, options, visit));
    }

    public boolean reads(String outcome, String atVisit) {
        return visit.equals(atVisit) && columns.contains(outcome);
    }

    /** Whether the event can change the model's data. Any event can add a unit, but one with no other facts is left out. */
    public boolean reads(Event event) {
        return event instanceof Event.Outcome outcome
                ? reads(outcome.outcome(), outcome.visit())
                : !(event instanceof AdverseEvent);
    }

    void write(ObjectNode node) {
        node.put("name", name).put("method", method);
        options.forEach(node::put);
        if (!visit.isEmpty()) {
            node.put("visit", visit);
        }
        node.put("every", Durations.write(every)).put("timeout", Durations.write(timeout));
    }
}
