package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.endpoint.RepeatedMeasures;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads the keys of an {@link Endpoint}, and refuses those that make no sense together. */
final class EndpointReader {

    private EndpointReader() {}

    /** The events planned by the design are those of every time to an event that does not state its own. */
    static Endpoint read(DocumentNode node, Analysis.Type type, @Nullable Long designEvents) {
        boolean timed = type == Analysis.Type.TIME_TO_EVENT;
        Measure measure = node.get("measure").code(type.measures().get(0));
        node.get("measure")
                .require(
                        type.measures().contains(measure),
                        "measure is " + Spelling.code(measure) + ", but an outcome of type " + Spelling.code(type)
                                + " gives "
                                + Spelling.alternatives(type.measures().stream()
                                        .map(Spelling::code)
                                        .toList()));
        for (String key : List.of("event_time", "planned_events")) {
            node.get(key).require(timed || node.get(key).isAbsent(), key + " is for type: time_to_event");
        }
        Endpoint.MissingSubgroup missing = node.get("missing_subgroup").code(Endpoint.MissingSubgroup.WAIT);
        node.get("missing_subgroup")
                .require(
                        missing == Endpoint.MissingSubgroup.WAIT
                                || !node.get("subgroup_by").isAbsent(),
                        "missing_subgroup needs subgroup_by, the attribute that may be missing");
        List<String> visits = visits(node, timed);
        DocumentNode events = node.get("planned_events");
        return new Endpoint(
                measure,
                node.get("population").code(Population.MEMBERS),
                where(node),
                node.get("where").list(Limits.COVARIATES).stream()
                        .flatMap(item -> item.scalar(Eligibility.Excluded::parse).stream())
                        .distinct()
                        .toList(),
                strata(node.get("strata")),
                visits,
                missing,
                range(node.get("range"), type),
                node.get("event_time").code(Endpoint.EventTime.DETECTED),
                events.isAbsent() ? (timed ? designEvents : null) : Long.valueOf(ProtocolReader.size(events)));
    }

    private static List<String> visits(DocumentNode node, boolean timed) {
        for (String key : List.of("visit", "visits")) {
            node.get(key)
                    .require(
                            !timed || node.get(key).isAbsent(),
                            key + " does not go with a time to an event, which is taken from all of a person's visits");
        }
        List<String> visits = node.get("visits").labels(RepeatedMeasures.MOST_VISITS);
        String visit = node.get("visit").or("", DocumentNode::label);
        node.get("visit")
                .require(
                        visits.isEmpty() || visit.isEmpty() || visits.contains(visit),
                        "visit is " + Spelling.quote(visit) + ", which is not among the visits, "
                                + Spelling.all(visits));
        int effects =
                visits.size() * node.get("subgroups").list(Integer.MAX_VALUE).size();
        node.get("visits")
                .require(
                        effects <= Limits.EFFECTS,
                        "visits and subgroups give " + effects + " effects; the limit is " + Limits.EFFECTS);
        return visits;
    }

    private static List<Eligibility> where(DocumentNode node) {
        List<Eligibility> where = new ArrayList<>();
        Set<String> sources = new HashSet<>();
        for (DocumentNode item : node.get("where").list(Limits.COVARIATES)) {
            String text = item.label();
            if (item.scalar(Eligibility.Excluded::parse).isPresent()) {
                continue;
            }
            Eligibility condition = item.scalar(unused -> Eligibility.parse(text));
            String source = condition.source().withoutLevel().name();
            item.require(
                    sources.add(source), "where lists " + Spelling.quote(source) + " twice, and every entry must hold");
            where.add(condition);
        }
        return List.copyOf(where);
    }

    private static List<String> strata(DocumentNode node) {
        List<String> strata = node.labels(AnalysisReader.CROSSED);
        for (String attribute : strata) {
            node.require(
                    !attribute.matches("(?s)(index|member)\\..*|.*[@=].*"),
                    "strata lists " + Spelling.quote(attribute)
                            + "; expected the plain name of an attribute of the index, such as site");
        }
        return strata;
    }

    private static List<Double> range(DocumentNode node, Analysis.Type type) {
        List<Double> range = node.list(2).stream().map(DocumentNode::number).toList();
        node.require(
                range.isEmpty() || (range.size() == 2 && range.get(0) < range.get(1)),
                "range must be the least value and then the greatest, such as [0, 10]");
        node.require(
                range.isEmpty() || !type.isYesOrNo() || range.equals(List.of(0.0, 1.0)),
                "range does not go with type: " + Spelling.code(type) + ", whose values are 0 and 1");
        return range;
    }

    /** The rules that need the whole analysis. */
    static void check(DocumentNode node, Analysis analysis) {
        Measure measure = analysis.endpoint().measure();
        boolean independent =
                analysis.type() == Analysis.Type.ORDINAL || analysis.type() == Analysis.Type.TIME_TO_EVENT;
        node.get("model")
                .require(
                        analysis.model() == AnalysisModel.GLM
                                || !measure.isRatio()
                                || (analysis.model() == AnalysisModel.GEE && !independent),
                        "model is " + Spelling.of(analysis.model()) + "; expected "
                                + (independent ? "glm" : "glm or gee") + " for the " + measure.words()
                                + " of an outcome of type " + Spelling.code(analysis.type()));
        node.get("se")
                .require(
                        !analysis.isRegression()
                                || analysis.se() != StandardError.MODEL
                                || analysis.model() == AnalysisModel.LMM,
                        "se is model, which with model: " + Spelling.of(analysis.model())
                                + " would take no account of the egonetworks here; expected sandwich or sandwich-kc");
        node.get("design_effects")
                .require(
                        !measure.isRatio() || analysis.designEffects().stream().allMatch(effect -> effect > 0),
                        "design_effects must be ratios above 0, such as 0.6, and not their logarithms");
        requireEarlier(node.get("adjust_for"), analysis.adjustFor(), analysis);
        requireEarlier(
                node.get("where"),
                analysis.endpoint().where().stream().map(Eligibility::source).toList(),
                analysis);
    }

    private static void requireEarlier(DocumentNode node, List<Covariate> sources, Analysis analysis) {
        for (Covariate source : sources) {
            node.require(
                    analysis.visits().stream().noneMatch(visit -> source.isOutcome(analysis.outcome(), visit)),
                    node.name() + " lists " + Spelling.quote(source.name())
                            + ", which is the analysis's own outcome and visit. Name a visit before randomization.");
        }
    }
}
