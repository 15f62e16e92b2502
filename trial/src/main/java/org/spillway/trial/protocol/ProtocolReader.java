package org.spillway.trial.protocol;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.DocumentParser;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads a protocol from YAML or JSON, and refuses a wrong one with its line. */
public final class ProtocolReader {
    /** With these limits a protocol, and a report on it, fit in one Kafka record. */
    public static final int LONGEST = 128 * 1024;

    private static final int ANALYSES = 20;

    private static final int LOOKS = 20;
    private static final Duration LONGEST_SETTLE = Duration.ofMinutes(5);

    private ProtocolReader() {}

    /**
     * The protocol in the text.
     *
     * @param trial the trial that it must be for, or null to take the text's word
     */
    public static Protocol read(String text, @Nullable String trial) {
        if (text.length() > LONGEST) {
            throw new InputException("the protocol has " + text.length() + " characters; the limit is " + LONGEST);
        }
        Protocol protocol = protocol(DocumentParser.parse(text, "the protocol"), trial);
        // The ledger keeps the written form, which must fit in a record too.
        if (ProtocolWriter.json(protocol).length() > LONGEST) {
            throw new InputException("with its defaults the protocol is past the limit of " + LONGEST + " characters");
        }
        return protocol;
    }

    /** A protocol that Spillway accepted and stored. Today's limits and rules do not apply to it. */
    public static Protocol readAccepted(String text) {
        return protocol(DocumentParser.parse(text, "the stored protocol", true), null);
    }

    private static Protocol protocol(DocumentNode root, @Nullable String trial) {
        root.allow(
                "trial", "title", "labels", "alpha", "timezone", "design", "analyses", "interim", "alerts", "models");
        double alpha = root.get("alpha")
                .or(
                        Protocol.DEFAULT_ALPHA,
                        node -> node.number(a -> a >= 1e-6 && a <= 0.5, "a number from 0.000001 to 0.5"));
        DocumentNode events = root.get("design").get("planned_events");
        Long plannedEvents = events.isAbsent() ? null : size(events);
        Protocol protocol = new Protocol(
                trial(root.get("trial"), trial),
                alpha,
                root.get("timezone").or(ZoneId.of("UTC"), ProtocolReader::zone),
                design(root.get("design")),
                named(root.get("analyses"), node -> AnalysisReader.read(node, plannedEvents)),
                interim(root.get("interim")),
                AlertThresholds.read(root.get("alerts")),
                named(root.get("models"), node -> ModelPlan.read(node, alpha)),
                Labels.read(root, List.of("treatment", "control")));
        AnalysisReader.requireNumericCovariates(root.get("analyses"), protocol.analyses());
        root.get("analyses")
                .require(
                        !protocol.analyses().isEmpty() || !protocol.models().isEmpty(),
                        "analyses is missing; list at least one, with a name and an outcome");
        events.require(
                plannedEvents == null || protocol.analyses().stream().anyMatch(Analysis::isTimeToEvent),
                "planned_events is for an analysis of type: time_to_event, and there is none");
        root.get("interim")
                .get("looks")
                .require(
                        protocol.interim().looks().isEmpty()
                                || protocol.analyses().stream()
                                        .limit(1)
                                        .allMatch(first -> protocol.plannedInformation(first) != null),
                        "looks at a time to an event spend alpha by the events seen, so they need design.planned_events");
        return protocol;
    }

    private static String trial(DocumentNode node, @Nullable String expected) {
        if (expected != null && node.isAbsent()) {
            return expected;
        }
        String id = node.accepted() ? node.label() : node.scalar(Limits::trialId);
        if (expected != null && !id.equals(expected)) {
            throw node.refuse(
                    "trial is " + Spelling.quote(id) + ", but the protocol was sent for " + Spelling.quote(expected));
        }
        return id;
    }

    public static ZoneId zone(DocumentNode node) {
        try {
            return ZoneId.of(node.label());
        } catch (DateTimeException e) {
            throw node.refuse(
                    "timezone is " + Spelling.quote(node.label()) + "; expected one such as UTC or Africa/Nairobi");
        }
    }

    private static Design design(DocumentNode node) {
        node.allow(
                "allocation",
                "planned_egonetworks",
                "planned_indexes",
                "planned_events",
                "overlap",
                "power",
                "powered_for",
                "site",
                "visits",
                "randomization");
        Design usual = Design.DEFAULT;
        DocumentNode toEnrol = node.get("planned_indexes");
        Long indexes = toEnrol.isAbsent() ? null : size(toEnrol);
        long egonetworks = node.get("planned_egonetworks")
                .or(indexes == null ? usual.plannedEgonetworks() : indexes, ProtocolReader::size);
        toEnrol.require(
                indexes == null || indexes >= egonetworks,
                "planned_indexes is " + indexes + ", but planned_egonetworks is " + egonetworks
                        + ". No more can have an outcome than are enrolled.");
        double allocation = node.get("allocation").or(usual.allocation(), ProtocolReader::probability);
        return new Design(
                allocation,
                egonetworks,
                indexes,
                node.get("overlap").choice(usual.overlap()),
                node.get("power")
                        .or(
                                usual.power(),
                                power -> power.number(p -> p >= 0.5 && p <= 0.999, "a number from 0.5 to 0.999")),
                node.get("powered_for").choice(usual.poweredFor()),
                node.get("site").isAbsent() ? null : node.get("site").label(),
                ScheduledVisit.read(node.get("visits")),
                node.get("randomization").isAbsent()
                        ? null
                        : RandomizationPlan.read(node.get("randomization"), allocation));
    }

    static long size(DocumentNode node) {
        return (long) node.number(k -> k >= 1 && k <= 1e9 && k == Math.rint(k), "a whole number from 1 to 1e9");
    }

    private static <T> List<T> named(DocumentNode list, Function<DocumentNode, T> read) {
        Set<String> names = new HashSet<>();
        List<T> entries = new ArrayList<>();
        for (DocumentNode node : list.list(ANALYSES)) {
            entries.add(read.apply(node));
            DocumentNode name = node.get("name");
            name.require(names.add(name.label()), "two " + list.name() + " are named " + Spelling.quote(name.label()));
        }
        return List.copyOf(entries);
    }

    private static InterimPlan interim(DocumentNode node) {
        node.allow("spending", "looks", "trigger", "futility", "settle", "rule");
        List<Double> looks = new ArrayList<>();
        for (DocumentNode look : node.get("looks").list(LOOKS)) {
            double previous = looks.isEmpty() ? 0 : looks.get(looks.size() - 1);
            looks.add(look.number(t -> t > previous && t <= 1, "rising fractions, above 0 and at most 1"));
        }
        Duration settle = node.get("settle").or(InterimPlan.NONE.settle(), Durations::read);
        node.get("settle").require(settle.compareTo(LONGEST_SETTLE) <= 0, "settle must be at most 5m");
        DocumentNode futility = node.get("futility");
        return new InterimPlan(
                node.get("spending").choice(InterimPlan.NONE.spending()),
                List.copyOf(looks),
                node.get("trigger").choice(InterimPlan.NONE.trigger()),
                futility.isAbsent() ? null : probability(futility),
                settle,
                node.get("rule").choice(InterimPlan.Rule.usual(looks)));
    }

    private static double probability(DocumentNode node) {
        return node.number(p -> p > 0 && p < 1, "a number above 0 and below 1");
    }
}
