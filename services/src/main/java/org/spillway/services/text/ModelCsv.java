package org.spillway.services.text;

import java.util.stream.Stream;
import org.spillway.trial.report.ModelFit;

/** A model's effects as CSV, a row each. */
public final class ModelCsv {
    private ModelCsv() {}

    public static String of(ModelFit fit) {
        StringBuilder text =
                new StringBuilder("method,estimand,allocation,versus,estimate,se,lower,upper,alpha,interval\n");
        for (ModelFit.ModelEffect e : fit.effects()) {
            text.append(Csv.line(Stream.of(
                    fit.method(),
                    e.estimand(),
                    e.allocation(),
                    e.versus(),
                    e.estimate(),
                    e.se(),
                    e.lower(),
                    e.upper(),
                    fit.alpha(),
                    "fixed-sample")));
        }
        return text.toString();
    }
}
