package org.spillway.trial.protocol;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.egonet.StandardError;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads an analysis's {@code adjust_for}. */
final class CovariateReader {
    private CovariateReader() {}

    static List<Covariate> read(DocumentNode analysis, StandardError se) {
        DocumentNode list = analysis.get("adjust_for");
        String outcome = analysis.get("outcome").label();
        String visit = analysis.get("visit").or("", DocumentNode::label);
        List<Covariate> covariates = new ArrayList<>();
        for (DocumentNode item : list.list(Limits.COVARIATES)) {
            String name = item.label();
            Covariate covariate = item.scalar(text -> Covariate.parse(name));
            item.require(
                    !covariate.isOutcome(outcome, visit),
                    "adjust_for lists " + Spelling.quote(name)
                            + ", which is the analysis's own outcome and visit. Name a visit before randomization.");
            item.require(!covariates.contains(covariate), "adjust_for lists " + Spelling.quote(name) + " twice");
            covariates.add(covariate);
        }
        list.require(
                se == StandardError.MODEL || covariates.size() <= Limits.SANDWICH_COVARIATES,
                "adjust_for has " + covariates.size() + " entries; the limit is "
                        + Limits.SANDWICH_COVARIATES + " with " + Spelling.of(se) + " standard errors, and "
                        + Limits.COVARIATES + " with the model's");
        return List.copyOf(covariates);
    }
}
