package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads one analysis of a protocol. */
final class AnalysisReader {
    static final int CROSSED = 4;

    private static final String[] KEYS = {
        "name",
        "title",
        "label",
        "labels",
        "outcome",
        "visit",
        "type",
        "better",
        "better_assumed",
        "subgroup_by",
        "subgroups",
        "model",
        "se",
        "adjust_for",
        "design_effects",
        "measure",
        "population",
        "where",
        "strata",
        "visits",
        "missing_subgroup",
        "range",
        "event_time",
        "planned_events"
    };

    private AnalysisReader() {}

    static Analysis read(DocumentNode node, @Nullable Long plannedEvents) {
        node.allow(KEYS);
        Analysis.Type type = node.get("type").code(Analysis.Type.CONTINUOUS);
        Endpoint endpoint = EndpointReader.read(node, type, plannedEvents);
        AnalysisModel model = node.get("model").choice(type.defaultModel(endpoint.measure()));
        List<String> subgroupBy = node.get("subgroup_by").labels(CROSSED);
        List<String> subgroups = node.get("subgroups").labels(Limits.SUBGROUPS);
        node.get("subgroups")
                .require(
                        !subgroupBy.isEmpty() || subgroups.isEmpty(),
                        "subgroups needs subgroup_by, the attribute whose values they are");
        DocumentNode effects = node.get("design_effects");
        List<Double> designEffects = effects.list(Limits.SUBGROUPS).stream()
                .map(DocumentNode::number)
                .toList();
        int known = subgroupBy.isEmpty() ? 1 : subgroups.size();
        effects.require(
                designEffects.isEmpty() || known == 0 || designEffects.size() == known,
                "design_effects has " + designEffects.size() + " values; expected " + known
                        + ", one for each subgroup");
        for (String attribute : subgroupBy) {
            node.get("subgroup_by")
                    .require(
                            !attribute.startsWith("member."),
                            "subgroup_by lists " + Spelling.quote(attribute)
                                    + ", but subgroups divide the indexes. Name an attribute of the index.");
        }
        DocumentNode labels = node.get("labels");
        labels.require(
                labels.isAbsent() || !subgroupBy.isEmpty(),
                "labels names subgroups, so it needs subgroup_by. The outcome takes label.");
        Better better = node.get("better").choice(Better.HIGHER);
        Analysis analysis = new Analysis(
                node.get("name").label(),
                node.get("outcome").label(),
                node.get("visit").or("", DocumentNode::label),
                type,
                better,
                isAssumed(node, better),
                subgroupBy,
                subgroups,
                model,
                node.get("se").choice(type.defaultSe(model, endpoint)),
                covariates(node),
                designEffects,
                Labels.read(node, subgroups),
                endpoint);
        EndpointReader.check(node, analysis);
        return analysis;
    }

    private static boolean isAssumed(DocumentNode node, Better better) {
        return node.get("better").isAbsent()
                || (better == Better.HIGHER
                        && node.get("better_assumed")
                                .or("", DocumentNode::label)
                                .equals("true"));
    }

    /** An attribute whose values the protocol itself lists as text can never be a covariate as it stands. */
    static void requireNumericCovariates(DocumentNode list, List<Analysis> analyses) {
        for (int a = 0; a < analyses.size(); a++) {
            for (Covariate covariate : analyses.get(a).adjustFor()) {
                boolean text = covariate.ofIndex()
                        && covariate.needsNumber()
                        && analyses.stream()
                                .anyMatch(other -> other.subgroupBy().equals(List.of(covariate.source()))
                                        && !other.subgroups().isEmpty()
                                        && other.subgroups().stream()
                                                .allMatch(value -> Double.isNaN(covariate.value(value))));
                list.list(Integer.MAX_VALUE)
                        .get(a)
                        .get("adjust_for")
                        .require(
                                !text,
                                "adjust_for lists " + Spelling.quote(covariate.name()) + ", whose values are text. "
                                        + covariate.advice() + ".");
            }
        }
    }

    private static List<Covariate> covariates(DocumentNode analysis) {
        DocumentNode list = analysis.get("adjust_for");

        List<Covariate> covariates = new ArrayList<>();
        for (DocumentNode item : list.list(Limits.COVARIATES)) {
            String name = item.label();
            Covariate covariate = item.scalar(text -> Covariate.parse(name));

            item.require(!covariates.contains(covariate), "adjust_for lists " + Spelling.quote(name) + " twice");
            covariates.add(covariate);
        }

        return List.copyOf(covariates);
    }
}
