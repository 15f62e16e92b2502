package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;

/**
 * One egocentric analysis: an outcome, compared across subgroups of the indexes.
 *
 * @param visit empty for outcomes recorded without one, and for the mean over the endpoint's visits
 * @param betterAssumed true if the protocol did not say which direction is better, so that higher is taken to be
 * @param subgroupBy attributes of the index, crossed if there are several
 * @param subgroups the planned subgroups, or empty to take those seen
 * @param designEffects the spillovers that the trial was powered for, one a subgroup, or empty. Ratios are
 *     as stated, and not their logarithms
 */
public record Analysis(
        String name,
        String outcome,
        String visit,
        Type type,
        Better better,
        boolean betterAssumed,
        List<String> subgroupBy,
        List<String> subgroups,
        AnalysisModel model,
        StandardError se,
        List<Covariate> adjustFor,
        List<Double> designEffects,
        Labels labels,
        Endpoint endpoint) {
    /** The one subgroup of an analysis that does not divide the indexes. */
    public static final String EVERYONE = "all";

    public Analysis(
            String name,
            String outcome,
            String visit,
            Type type,
            Better better,
            List<String> subgroupBy,
            List<String> subgroups,
            AnalysisModel model,
            StandardError se,
            List<Double> designEffects,
            Endpoint endpoint) {
        this(
                name,
                outcome,
                visit,
                type,
                better,
                false,
                subgroupBy,
                subgroups,
                model,
                se,
                List.of(),
                designEffects,
                Labels.NONE,
                endpoint);
    }

    /** Whether it is fitted as a regression on people's rows. The others are differences in members' means at one visit. */
    public boolean isRegression() {
        return model == AnalysisModel.GLM || !endpoint.isPlain();
    }

    public boolean isTimeToEvent() {
        return type == Type.TIME_TO_EVENT;
    }

    /** Those in its model, of which there is at least one. A time to an event has one, with no name. */
    public List<String> visits() {
        return endpoint.visits().isEmpty() ? List.of(visit) : endpoint.visits();
    }

    /** The visit that the effect is last to learn of. */
    public String lastVisit() {
        return visit.isEmpty() ? visits().get(visits().size() - 1) : visit;
    }

    /** Whether it analyses the outcome of this name and visit. */
    public boolean reads(String measured, String at) {
        return outcome.equals(measured)
                && (endpoint.visits().isEmpty()
                        ? isTimeToEvent() || visit.equals(at)
                        : endpoint.visits().contains(at));
    }

    /** What it reads of a person besides its outcome, subgroups and strata. */
    public List<Covariate> conditionsAndCovariates() {
        return endpoint.where().isEmpty()
                ? adjustFor
                : Stream.concat(endpoint.where().stream().map(Eligibility::source), adjustFor.stream())
                        .toList();
    }

    /** The attributes of the index that it divides by. */
    public List<String> dividers() {
        return Stream.concat(subgroupBy.stream(), endpoint.strata().stream())
                .distinct()
                .toList();
    }

    /** Whether its outcome can have this value. */
    public boolean admits(double value) {
        List<Double> range = endpoint.range();
        return type.admits(value) && (range.isEmpty() || (value >= range.get(0) && value <= range.get(1)));
    }

    public Direction direction() {
        return new Direction(better == Better.HIGHER, betterAssumed);
    }

    /** What readers call it. */
    public String title() {
        return Objects.requireNonNullElse(labels.title(), name);
    }

    /** The same, where it has to say what it is. */
    public String heading() {
        return Objects.requireNonNullElse(labels.title(), "Analysis " + name);
    }

    /** The subgroup of an index with these attributes, or null if one is missing. Crossed values read "young/female". */
    public @Nullable String subgroupOf(Function<String, @Nullable String> attributes) {
        return crossed(subgroupBy, attributes);
    }

    /** The same for their stratum. */
    public @Nullable String stratumOf(Function<String, @Nullable String> attributes) {
        return crossed(endpoint.strata(), attributes);
    }

    private static @Nullable String crossed(List<String> names, Function<String, @Nullable String> attributes) {
        if (names.size() < 2) {
            return names.isEmpty() ? EVERYONE : attributes.apply(names.get(0));
        }
        List<String> values = new ArrayList<>();
        for (String attribute : names) {
            String value = attributes.apply(attribute);
            if (value == null) {
                return null;
            }
            // Escaped, or "a/b" with "c" would be the same subgroup as "a" with "b/c".
            values.add(value.replace("\\", "\\\\").replace("/", "\\/"));
        }
        return String.join("/", values);
    }

    public boolean plans(String subgroup) {
        return subgroups.isEmpty() || subgroups.contains(subgroup);
    }

    /** The kind of outcome, which settles the model unless the protocol does. */
    public enum Type {
        CONTINUOUS,
        BINARY,
        COUNT,
        ORDINAL,
        TIME_TO_EVENT;

        /** Whether its values are 0 and 1. */
        public boolean isYesOrNo() {
            return this == BINARY || this == TIME_TO_EVENT;
        }

        /** Whether it reads an outcome's time. */
        public boolean isTimed() {
            return this == COUNT || this == TIME_TO_EVENT;
        }

        boolean admits(double value) {
            return isYesOrNo() ? value == 0 || value == 1 : this != COUNT || (value >= 0 && value == Math.rint(value));
        }

        /** Those that it can give, the default first. */
        public List<Measure> measures() {
            return switch (this) {
                case CONTINUOUS -> List.of(Measure.DIFFERENCE);
                case BINARY -> List.of(Measure.DIFFERENCE, Measure.RISK_RATIO, Measure.ODDS_RATIO);
                case COUNT -> List.of(Measure.RATE_RATIO);
                case ORDINAL -> List.of(Measure.ODDS_RATIO);
                case TIME_TO_EVENT -> List.of(Measure.HAZARD_RATIO);
            };
        }

        public AnalysisModel defaultModel(Measure measure) {
            return measure.isRatio() ? AnalysisModel.GLM : this == BINARY ? AnalysisModel.GEE : AnalysisModel.LMM;
        }

        public StandardError defaultSe(AnalysisModel model, Endpoint endpoint) {
            boolean fromModel = endpoint.isPlain()
                    ? this == CONTINUOUS && model != AnalysisModel.GLM
                    : this == CONTINUOUS && model == AnalysisModel.LMM;
            return fromModel ? StandardError.MODEL : StandardError.SANDWICH_KC;
        }
    }
}
