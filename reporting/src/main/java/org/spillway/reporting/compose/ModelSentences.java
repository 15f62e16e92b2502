package org.spillway.reporting.compose;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.Sampling;

/** What every format says about a fitted model. */
public final class ModelSentences {
    public static final String NOT_CONVERGED = "This fit has not converged. Do not rely on its estimates.";

    static final String FIXED_SAMPLE = "fixed-sample";

    private ModelSentences() {}

    /** The method, marked if the fit has not converged. */
    public static String method(ModelFit fit) {
        return Spelling.printable(fit.method()) + (fit.diagnostics().converged() ? "" : " (not converged)");
    }

    /** Who is in the fit. A sampler takes a network whole, so its components are not worth counting. */
    public static String sample(ModelFit fit, String noun) {
        ModelFit.Diagnostics counts = fit.diagnostics();
        return NumberFormats.count(counts.units(), noun)
                + (fit.sampling() != null && counts.network() != null
                        ? ""
                        : " in " + NumberFormats.count(counts.clusters(), "cluster"))
                + (counts.network() == null
                        ? ""
                        : ", with " + NumberFormats.count(counts.network().ties(), "tie"));
    }

    public static String sample(ModelFit fit) {
        return sample(fit, "unit") + "; "
                + NumberFormats.count(fit.diagnostics().treated()) + " treated.";
    }

    /** The kind of interval, in a word. */
    static String interval(ModelFit fit) {
        String kind = fit.sampling() == null ? "" : fit.sampling().interval();
        return kind.equals(Sampling.NONE) || kind.equals(Sampling.CREDIBLE) ? kind : FIXED_SAMPLE;
    }

    /** What the intervals are good for. */
    public static String intervals(ModelFit fit) {
        String level = NumberFormats.level(fit.alpha());
        return switch (interval(fit)) {
            case Sampling.NONE -> "There are no intervals, since no draws of the parameters were made.";
            case Sampling.CREDIBLE ->
                "These are " + level
                        + " credible intervals, given the model and its priors. Like fixed-sample confidence intervals, they are not safe under repeated looks.";
            default ->
                "These are fixed-sample " + level
                        + " intervals. Each holds for one planned analysis, and not for repeated looks or for all at once.";
        };
    }

    /** How a sampler was run, and how well its chains agree. */
    public static String run(Sampling run) {
        return NumberFormats.count(run.chains(), "chain") + " from seed " + run.seed() + " each discarded "
                + NumberFormats.count(run.burnIn(), "sweep")
                + " and kept " + NumberFormats.count(run.sweeps()) + "."
                + (run.independentSet() == null
                        ? ""
                        : " The outcome's model was fitted to an independent set of "
                                + NumberFormats.count(run.independentSet(), "unit") + ".")
                + switch (run.interval()) {
                    case Sampling.NORMAL_DRAWS ->
                        " Standard errors come from " + NumberFormats.count(run.draws(), "normal draw")
                                + " of the parameters.";
                    case Sampling.PARAMETRIC_BOOTSTRAP ->
                        " Standard errors come from " + NumberFormats.count(run.draws(), "parametric bootstrap sample")
                                + ".";
                    default -> "";
                }
                + (run.largestRHat() == null
                        ? ""
                        : " The largest R-hat is " + NumberFormats.fixed(run.largestRHat(), 3) + ".")
                + (run.smallestEffectiveSamples() == null
                        ? ""
                        : " The smallest effective sample size is "
                                + NumberFormats.fixed(run.smallestEffectiveSamples(), 0) + ".");
    }

    /** How to read a fit's tables, beyond its intervals. */
    public static List<String> key(ModelFit fit) {
        Sampling run = fit.sampling();
        if (run == null) {
            return List.of();
        }
        String columns = "MCSE is the Monte Carlo error: about how far another seed would move the estimate."
                + (run.interval().equals(Sampling.CREDIBLE)
                        ? " SD is the posterior standard deviation, and ESS the effective sample size. R-hat is near 1 once the chains agree."
                        : "");
        Stream<String> strata = Stream.concat(fit.effects().stream(), fit.horvitzThompson().stream())
                .map(ModelFit.ModelEffect::stratumAllocations)
                .filter(Objects::nonNull)
                .distinct()
                .map(shares -> (fit.effects().stream().anyMatch(effect -> shares.equals(effect.stratumAllocations()))
                                ? ""
                                : "For Horvitz-Thompson. ")
                        + "Allocation by stratum: " + strata(shares) + ".");
        return Stream.concat(Stream.of(run(run) + " " + columns), strata).toList();
    }

    public static String strata(List<ModelFit.StratumAllocation> shares) {
        return shares.stream()
                .map(each -> Spelling.printable(each.stratum()) + " = " + NumberFormats.exact(each.allocation()))
                .collect(Collectors.joining("; "));
    }
}
