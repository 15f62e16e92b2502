package org.spillway.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code doi} that a protocol has too. They stay text, for the request to read and check. */
final class DoiOptions {
    @Option(
            names = "--features",
            paramLabel = "FORMULA",
            description =
                    "For doi: what interference depends on, such as 'share(Z) + share(Z, distance=2)'. Default: the share of neighbours treated.")
    @Nullable
    String features;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            description = "For doi: gaussian or probit. Default: probit if every outcome is 0 or 1.")
    @Nullable
    String family;

    @Option(
            names = "--treatment-type",
            paramLabel = "TYPE",
            description = "For doi: binary, categorical or continuous. Default: binary.")
    @Nullable
    String treatmentType;

    @Option(names = "--control", paramLabel = "ARM", description = "The control arm of a categorical treatment.")
    @Nullable
    String control;

    @Option(
            names = "--doses",
            paramLabel = "D,D,...",
            description = "The doses of a continuous treatment to compare with 0.")
    @Nullable
    String doses;

    @Option(
            names = "--strata",
            paramLabel = "COL",
            description = "For doi: the strata within which units were randomized.")
    @Nullable
    String strata;

    @Option(
            names = "--stratum-allocations",
            paramLabel = "S=A,...",
            description = "One more allocation, with a share for each stratum.")
    @Nullable
    String stratumAllocations;

    @Option(
            names = "--groups",
            paramLabel = "COL,...",
            description = "For doi: also give effects for each value of these columns, or of terms such as count(1).")
    @Nullable
    String groups;

    @Option(
            names = "--prior-coefficient-sd",
            paramLabel = "S",
            description = "For doi, in SDs of the outcome. Default: 10, or 2.5 for a probit.")
    @Nullable
    String priorCoefficientSd;

    @Option(
            names = "--prior-atom-sd",
            paramLabel = "S",
            description = "For doi: how far components differ, in residual SDs. Default: 3, or 0.5 for a probit.")
    @Nullable
    String priorAtomSd;

    @Option(
            names = "--prior-variance",
            paramLabel = "A,B",
            description =
                    "For Gaussian doi: the inverse gamma's shape, and its scale in residual variances. Default: 1,0.1.")
    @Nullable
    String priorVariance;

    @Option(
            names = "--prior-concentration",
            paramLabel = "A,B",
            description = "For doi: the gamma's shape and rate. Default: 1,1.")
    @Nullable
    String priorConcentration;

    @Option(
            names = "--components",
            paramLabel = "K",
            description = "For doi: the most components of the mixture. Default: 20.")
    @Nullable
    String components;
}
