package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.Model;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;

/**
 * One egocentric analysis: an outcome of the members, compared across subgroups of the indexes.
 *
 * @param visit empty for outcomes recorded without one
 * @param betterAssumed true if the protocol did not say which direction is better, so that higher is taken to be
 * @param subgroupBy attributes of the index, crossed if there are several
 * @param subgroups the planned subgroups, or empty to take those seen
 * @param designEffects the spillovers that the trial was powered for, one a subgroup, or empty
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
        Model model,
        StandardError se,
        List<Covariate> adjustFor,
        List<Double> designEffects,
        Labels labels) {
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
            Model model,
            StandardError se,
            List<Covariate> adjustFor,
            List<Double> designEffects) {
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
                adjustFor,
                designEffects,
                Labels.NONE);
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
        if (subgroupBy.size() < 2) {
            return subgroupBy.isEmpty() ? EVERYONE : attributes.apply(subgroupBy.get(0));
        }
        List<String> values = new ArrayList<>();
        for (String attribute : subgroupBy) {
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
        BINARY;

        public boolean admits(double value) {
            return this == CONTINUOUS || value == 0 || value == 1;
        }

        public Model defaultModel() {
            return this == BINARY ? Model.GEE : Model.LMM;
        }

        public StandardError defaultSe() {
            return this == BINARY ? StandardError.SANDWICH_KC : StandardError.MODEL;
        }
    }
}
