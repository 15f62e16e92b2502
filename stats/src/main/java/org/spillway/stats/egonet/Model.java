package org.spillway.stats.egonet;

/** How the variance and the intraclass correlation are estimated. */
public enum Model {
    /** A linear mixed model with a random intercept for each egonetwork, by restricted maximum likelihood. */
    LMM,
    /** Estimating equations with an exchangeable working correlation and the identity link. */
    GEE
}
