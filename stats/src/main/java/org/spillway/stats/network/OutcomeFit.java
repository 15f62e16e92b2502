package org.spillway.stats.network;

import java.util.Arrays;
import java.util.List;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.regression.Basis;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.LinearModel;
import org.spillway.stats.regression.Parameter;

/** One unweighted outcome model for both arms and all allocations. */
public final class OutcomeFit {
    private final OutcomeRows rows;
    private final Basis basis;
    private final LinearModel model;
    private final List<Parameter> parameters;
    private final double[] residuals;

    public OutcomeFit(Exposures exposures, OutcomeRows rows, boolean multilevel) {
        this.rows = rows;
        Clusters measured = exposures.data().measured();
        double[] ones = new double[exposures.graph().units()];
        Arrays.fill(ones, 1);
        basis = rows.basis(measured, ones).requireAll("the outcome model");
        model = rows.fit(basis, measured, ones, multilevel);
        parameters = model.parameters();
        double[] beta = parameters.stream().mapToDouble(Parameter::value).toArray();
        residuals = exposures.data().outcomes().clone();
        for (int unit : measured.units()) {
            residuals[unit] -= Forms.dot(beta, basis.rotate(rows.observed(unit)));
        }
    }

    public LinearModel model() {
        return model;
    }

    OutcomeRows rows() {
        return rows;
    }

    Basis basis() {
        return basis;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    double[] residuals() {
        return residuals;
    }
}
