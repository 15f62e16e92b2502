package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spillway.trial.input.Spelling;

/** What the sender of a sound protocol should still be told. */
public final class ProtocolWarnings {
    private ProtocolWarnings() {}

    /** A report says where a direction is assumed. Whoever sends a protocol sees no report, and is told here. */
    public static List<String> of(Protocol protocol, boolean sending) {
        List<String> warnings = new ArrayList<>();
        for (Analysis analysis : protocol.analyses()) {
            String which = "analysis " + Spelling.quote(analysis.name());
            if (sending && analysis.betterAssumed()) {
                warnings.add(
                        which
                                + " does not say which direction is better. Higher is assumed for its best subgroup, its forecasts and the decisions of looks. State better: higher or better: lower.");
            }
            if (sending && protocol.plannedInformation(analysis) == null) {
                warnings.add(which + " has no planned_events, so it will have no interim power and no formal look.");
            }
            List<String> scheduled = protocol.design().visits().stream()
                    .map(ScheduledVisit::name)
                    .toList();
            analysis.visits().stream()
                    .filter(visit -> !scheduled.isEmpty() && !analysis.isTimeToEvent() && !scheduled.contains(visit))
                    .forEach(visit -> warnings.add(which + " reads "
                            + (visit.isEmpty() ? "outcomes with no visit" : "the visit " + Spelling.quote(visit))
                            + ", which design.visits does not list. Everyone will count as expected there."));
            analysis.subgroupBy().stream()
                    .filter(attribute -> attribute.startsWith(Covariate.INDEX))
                    .forEach(attribute -> warnings.add(prefixed(which, attribute)));
            analysis.conditionsAndCovariates().stream()
                    .map(Covariate::source)
                    .filter(source -> source.startsWith("member."))
                    .forEach(source -> warnings.add(prefixed(which, source)));
        }
        if (protocol.interim().rule() == InterimPlan.Rule.ANYTIME
                && !protocol.interim().looks().isEmpty()) {
            warnings.add("looks are planned, but interim.rule is anytime, so the conclusion will not follow them.");
        }
        return warnings;
    }

    /** What an amendment does besides changing the analyses. */
    public static List<String> ofAmendment(Protocol before, Protocol after) {
        Function<Design, List<Object>> scheme = design -> Optional.ofNullable(design.randomization())
                .map(plan -> List.<Object>of(plan.strata(), plan.blocks(), design.allocation()))
                .orElse(List.of());
        return before.design().randomization() == null
                        || scheme.apply(before.design()).equals(scheme.apply(after.design()))
                ? List.of()
                : List.of(
                        "the randomization scheme changes, so the next randomization starts a new list, and every open block stays unfinished.");
    }

    private static String prefixed(String which, String name) {
        return which + " will look for an attribute whose whole name is " + Spelling.quote(name)
                + ". If there is none, leave out all up to the dot.";
    }
}
