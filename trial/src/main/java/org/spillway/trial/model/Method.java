package org.spillway.trial.model;

import java.util.List;
import org.spillway.trial.input.Spelling;

/** The methods, each with the options that it takes beyond those of all. */
enum Method {
    CLUSTER_IPW("propensity quadrature participation randomization"),
    CLUSTER_POLICY("propensity quadrature"),
    NETWORK_IPW("propensity quadrature"),
    NETWORK_REGRESSION("outcome_model multilevel"),
    NETWORK_DR("propensity quadrature outcome_model multilevel"),
    NETWORK_WLS("propensity quadrature outcome_model multilevel"),
    AUTO_G("covariates neighbours estimator draws chains burn_in sweeps seed"),
    DOI(DoiSettings.OPTIONS);

    private final String own;

    Method(String own) {
        this.own = own;
    }

    static Method named(String name) {
        return Spelling.choice("the method", name, Method.class);
    }

    List<String> options() {
        return List.of(("cluster treatment outcome allocations alpha " + own).split(" ", -1));
    }

    /** No policy of Barkley's treats everyone or no one, and the cluster weights divide by α and 1 − α. */
    boolean allowsAllOrNone() {
        return this != CLUSTER_IPW && this != CLUSTER_POLICY;
    }

    Estimator estimator(ModelSettings settings, ColumnRoles roles) {
        return switch (this) {
            case CLUSTER_IPW, CLUSTER_POLICY -> ClusterEstimator.read(this, settings, roles);
            case NETWORK_IPW, NETWORK_REGRESSION, NETWORK_DR, NETWORK_WLS ->
                NetworkEstimator.read(this, settings, roles);
            case AUTO_G -> AutoGEstimator.read(settings, roles);
            case DOI -> new DoiEstimator(settings, roles);
        };
    }
}
