package org.spillway.trial.protocol;

import org.spillway.stats.egonet.Model;

/** How an analysis treats the correlation within an egonetwork. */
public enum AnalysisModel {
    /** A random intercept, by restricted maximum likelihood. */
    LMM,
    /** Estimating equations with an exchangeable working correlation. */
    GEE,
    /** Estimating equations with working independence, which weight people equally. It is always a regression. */
    GLM;

    /** For an analysis that is no regression. */
    public Model ofTotals() {
        return Model.valueOf(name());
    }
}
