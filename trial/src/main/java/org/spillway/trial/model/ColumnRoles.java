package org.spillway.trial.model;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;

/** The columns that every method reads. */
record ColumnRoles(
        String treatment, String outcome, @Nullable String cluster) {
    static ColumnRoles read(ModelSettings settings) {
        ColumnRoles roles = new ColumnRoles(
                Objects.requireNonNullElse(settings.column("treatment"), "treatment"),
                settings.requiredColumn("outcome", "the outcome's column"),
                settings.column("cluster"));
        if (Set.copyOf(roles.columns()).size() < roles.columns().size()) {
            throw new InputException(settings.name("treatment") + ", " + settings.name("outcome") + " and "
                    + settings.name("cluster") + " must name different columns");
        }
        return roles;
    }

    List<String> columns() {
        return cluster == null ? List.of(treatment, outcome) : List.of(cluster, treatment, outcome);
    }

    /** The model of treatment, which may read neither the treatment, nor the outcome, nor another later column. */
    Formula propensity(ModelSettings settings, @Nullable String later) {
        return settings.formula(
                "propensity", "the covariates of treatment, such as \"age + distance\", or 1 for none", formula -> {
                    for (String name : formula.variables()) {
                        if (name.equals(treatment) || name.equals(outcome) || name.equals(later)) {
                            throw new EstimationException(
                                    "it reads " + name + ", which is not settled before treatment");
                        }
                    }
                    if (formula.needsTies() && later != null) {
                        throw new EstimationException("it reads neighbours, and this method has no ties");
                    }
                });
    }
}
