package org.spillway.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a protocol's models share with {@code fit}. They stay text, for the request to read and check. */
final class ModelOptions {
    @Option(
            names = "--cluster",
            paramLabel = "COL",
            description = "The units' clusters. Default for a network: its connected components.")
    @Nullable
    String cluster;

    @Option(names = "--treatment", paramLabel = "COL", description = "Who was treated. Default: treatment.")
    @Nullable
    String treatment;

    @Option(names = "--outcome", paramLabel = "COL", description = "A number, or yes and no.")
    @Nullable
    String outcome;

    @Option(names = "--allocations", paramLabel = "A,A,...", description = "The shares treated to compare.")
    @Nullable
    String allocations;

    @Option(
            names = "--propensity",
            paramLabel = "FORMULA",
            description = "The model of treatment, such as 'age + distance'.")
    @Nullable
    String propensity;

    @Option(
            names = "--outcome-model",
            paramLabel = "FORMULA",
            description = "The model of the outcome, such as 'Z * share(Z) + age'.")
    @Nullable
    String outcomeModel;

    @Option(names = "--multilevel", description = "Give the outcome model a random intercept for each cluster.")
    @Nullable
    Boolean multilevel;

    @Option(
            names = "--participation",
            paramLabel = "COL",
            description = "For cluster-ipw in a two-stage trial: who took part.")
    @Nullable
    String participation;

    @Option(
            names = "--randomization",
            paramLabel = "P",
            description = "The chance that one who takes part is treated. For doi, it may be one a stratum: S=P,S=P.")
    @Nullable
    String randomization;

    @Option(
            names = "--quadrature",
            paramLabel = "N",
            description =
                    "Fit the propensity with N Gauss-Hermite points, as lme4 does. 1 is Laplace. Default: integrate accurately.")
    @Nullable
    String quadrature;

    @Option(names = "--covariates", paramLabel = "COL,COL,...", description = "For auto-g and doi: what to adjust for.")
    @Nullable
    String covariates;

    @Option(
            names = "--neighbours",
            paramLabel = "HOW",
            description = "For auto-g: sum or mean, of the neighbours' values. Default: mean.")
    @Nullable
    String neighbours;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "For auto-g: coding or pseudo-likelihood. Default: pseudo-likelihood.")
    @Nullable
    String estimator;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "For auto-g: draws of the parameters for intervals, or 0 for none. Default: 200.")
    @Nullable
    String draws;

    @Option(names = "--chains", paramLabel = "N", description = "How many chains a sampler runs.")
    @Nullable
    String chains;

    @Option(names = "--burn-in", paramLabel = "N", description = "Sweeps that each chain discards.")
    @Nullable
    String burnIn;

    @Option(names = "--sweeps", paramLabel = "N", description = "Sweeps that each chain keeps.")
    @Nullable
    String sweeps;

    @Option(names = "--seed", paramLabel = "N", description = "A sampler's seed. Default: 1.")
    @Nullable
    String seed;

    @Option(names = "--alpha", paramLabel = "A", description = "The intervals' error rate. Default: 0.05.")
    @Nullable
    String alpha;
}
