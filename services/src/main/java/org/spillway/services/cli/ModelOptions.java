package org.spillway.services.cli;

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

    @Option(names = "--randomization", paramLabel = "P", description = "The chance that one who takes part is treated.")
    @Nullable
    String randomization;

    @Option(
            names = "--quadrature",
            paramLabel = "N",
            description =
                    "Fit the propensity with N Gauss-Hermite points, as lme4 does. 1 is Laplace. Default: integrate accurately.")
    @Nullable
    String quadrature;

    @Option(names = "--alpha", paramLabel = "A", description = "The intervals' error rate. Default: 0.05.")
    @Nullable
    String alpha;
}
