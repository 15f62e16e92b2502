package org.spillway.trial.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;

/** Tells a sender of names in their events that the protocol has no use for, which are most often slips. */
public final class ProtocolFit {
    private static final int MOST = 10;

    private ProtocolFit() {}

    public static void warn(Protocol protocol, List<Event> events, Consumer<String> warnings) {
        if (protocol.analyses().isEmpty()) {
            return;
        }
        Set<String> read = new TreeSet<>();
        for (Analysis analysis : protocol.analyses()) {
            analysis.visits().forEach(visit -> read.add(name(analysis.outcome(), visit)));
            analysis.conditionsAndCovariates().forEach(use -> {
                if (use.visit() != null) {
                    read.add(name(use.source(), use.visit()));
                }
            });
        }
        Map<String, Long> slips = new TreeMap<>();
        Map<String, String> worded = new HashMap<>();
        for (Event event : events) {
            if (event instanceof Event.Outcome outcome
                    && !read.contains(name(outcome.outcome(), outcome.visit()))
                    && protocol.analyses().stream()
                            .noneMatch(analysis -> analysis.reads(outcome.outcome(), outcome.visit()))
                    && protocol.models().stream().noneMatch(model -> model.reads(outcome))) {
                slips.merge(
                        worded.computeIfAbsent(
                                "o" + name(outcome.outcome(), outcome.visit()),
                                key -> "No analysis will use these: "
                                        + Spelling.unknown("outcome", key.substring(1), read)),
                        1L,
                        Long::sum);
            } else if (event instanceof Event.Enrollment index && index.role() == Role.INDEX) {
                protocol.analyses().stream()
                        .flatMap(analysis -> Stream.ofNullable(analysis.subgroupOf(index.attributes()::get))
                                .filter(subgroup -> !analysis.plans(subgroup))
                                .map(subgroup -> worded.computeIfAbsent(
                                        "s" + subgroup,
                                        key -> "These egonetworks will wait: "
                                                + Spelling.unknown("subgroup", subgroup, analysis.subgroups()))))
                        .distinct()
                        .forEach(slip -> slips.merge(slip, 1L, Long::sum));
            }
        }
        slips.entrySet().stream()
                .limit(MOST)
                .forEach(slip ->
                        warnings.accept(slip.getKey() + " (" + NumberFormats.count(slip.getValue(), "event") + ")"));
        if (slips.size() > MOST) {
            warnings.accept(
                    "The protocol has no use for " + (slips.size() - MOST) + " more names of outcomes or subgroups.");
        }
    }

    private static String name(String outcome, String visit) {
        return visit.isEmpty() ? outcome : outcome + "@" + visit;
    }
}
