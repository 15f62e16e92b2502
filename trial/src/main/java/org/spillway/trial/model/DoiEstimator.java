package org.spillway.trial.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.Doi;
import org.spillway.stats.doi.Family;
import org.spillway.stats.doi.Features;
import org.spillway.stats.doi.Neighbours;
import org.spillway.stats.doi.Posterior;
import org.spillway.stats.doi.Priors;
import org.spillway.stats.doi.Units;
import org.spillway.stats.numeric.Cores;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.Diagnostics;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** The degree of interference of Ohnishi et al. */
final class DoiEstimator implements Estimator {
    private final ColumnRoles roles;
    private final DoiTreatment treatment;
    private final Features covariates;
    private final Features features;
    /** Null if the outcomes are to decide. */
    private final @Nullable Family family;

    private final Map<Family, Priors> priors = new EnumMap<>(Family.class);
    private final @Nullable DoiAllocations byStratum;
    private final DoiHorvitzThompson comparator;
    private final List<DoiGrouping> groupings;
    private final DoiChainLength run;

    DoiEstimator(ModelSettings settings, ColumnRoles roles) {
        this.roles = roles;
        treatment = DoiTreatment.read(settings, roles);
        covariates = DoiSettings.formula(settings, "covariates", "1", roles);
        features = DoiSettings.formula(settings, "features", "share(`" + roles.treatment() + "`)", roles);
        family = DoiSettings.choice(settings, "family", Family.class);
        Stream.of(Family.values()).forEach(each -> priors.put(each, DoiSettings.priors(settings, each)));
        byStratum = DoiAllocations.read(settings, "stratum_allocations", false);
        comparator = DoiHorvitzThompson.read(settings, roles);
        groupings = DoiGrouping.read(settings, roles);
        run = DoiChainLength.read(settings);
    }

    @Override
    public List<String> covariates() {
        return Stream.concat(
                        Stream.concat(
                                        Stream.of(covariates, features),
                                        groupings.stream().map(DoiGrouping::term))
                                .flatMap(formula -> formula.variables().stream()),
                        Stream.ofNullable(comparator.strata()))
                .toList();
    }

    @Override
    public boolean needsTies() {
        return roles.cluster() == null;
    }

    @Override
    public boolean readsTies() {
        return true;
    }

    /** The two standard deviations depend on the family, so they can be spelt out only with it. */
    @Override
    public Map<String, String> chosen() {
        Priors prior = requireNonNull(priors.get(family == null ? Family.GAUSSIAN : family));
        Map<String, String> chosen = new HashMap<>(Map.of(
                "seed", Long.toString(run.seed()),
                "chains", Integer.toString(run.chains()),
                "burn_in", Integer.toString(run.burnIn()),
                "components", Integer.toString(prior.components()),
                "prior_variance", Json.compact(prior.varianceShape()) + "," + Json.compact(prior.varianceScale()),
                "prior_concentration",
                        Json.compact(prior.concentrationShape()) + "," + Json.compact(prior.concentrationRate())));
        if (family != null) {
            chosen.put("prior_coefficient_sd", Json.compact(prior.coefficientSd()));
            chosen.put("prior_atom_sd", Json.compact(prior.atomSd()));
        }
        return chosen;
    }

    @Override
    public TreatmentType treatmentType() {
        return treatment.type();
    }

    @Override
    public ModelFit fit(ModelRequest request, Study study, int threads, DoubleConsumer progress) {
        Cores cores = new Cores(threads);
        FitSample sample = new FitSample(request, study, needed(), treatment::treated, cores);
        FitColumns cells = sample.cells();
        Neighbours neighbours = new Neighbours(
                sample.network() == null ? null : sample.graph(), sample.data().clusters(), cores);
        List<String> own = Stream.concat(covariates.variables().stream(), features.variables().stream())
                .toList();
        int[] counted =
                IntStream.range(0, cells.size()).filter(i -> cells.has(i, own)).toArray();
        double[] given = cells.numbers(roles.outcome());
        double[] outcomes = IntStream.range(0, given.length)
                .mapToDouble(i -> cells.has(i, own) ? given[i] : Double.NaN)
                .toArray();
        Family chosen = family(outcomes, cells);
        Priors prior = requireNonNull(priors.get(chosen));

        Units units = new Units(cells, treatment.of(cells), neighbours, counted);
        Doi model = new Doi(new Doi.Model(chosen, covariates, features, prior), units, outcomes, run.seed(), cores);
        List<DoiGrouping.Group> groups = groupings.stream()
                .flatMap(by -> by.groups(cells, units, counted).stream())
                .toList();
        DoiEstimands questions = new DoiEstimands(request.allocations(), byStratum, treatment, groups, cells);
        boolean[] treated = sample.data().treated();
        List<ModelEffect> weighted = comparator.of(outcomes, treated, cells, request.alpha());
        Posterior posterior = model.start(
                questions.policies, groups.stream().map(DoiGrouping.Group::test).toList(), run.chains());
        DoiEffects effects = run.run(
                posterior,
                chosen,
                counted.length,
                round -> new DoiEffects(posterior, questions, round, request.alpha(), cores),
                progress);

        long withoutOutcome = Arrays.stream(outcomes).filter(Double::isNaN).count();
        DoiWarnings warnings = new DoiWarnings();
        warnings.ofChains(effects, posterior, prior.components());
        if (chosen == Family.GAUSSIAN && prior.components() > 1 && !features.readsOwnTreatment()) {
            warnings.ofShape(effects, posterior, questions.allocations.get(0), outcomes, treated, roles.treatment());
        }
        warnings.ofSample(sample, withoutOutcome, neighbours);
        warnings.ofModel(model);
        warnings.ofSupport(questions, treated, neighbours);
        warnings.all.add(
                weighted.isEmpty(),
                "There is no Horvitz-Thompson estimate: it needs two outcomes in each arm of each stratum.");
        return new ModelFit(
                request.method(),
                request.alpha(),
                null,
                null,
                List.copyOf(effects.effects),
                diagnostics(sample, withoutOutcome, effects, warnings.all.list()),
                effects.sampling,
                List.of(),
                weighted,
                List.copyOf(effects.groups),
                List.copyOf(effects.assignments));
    }

    private static Diagnostics diagnostics(
            FitSample sample, long withoutOutcome, DoiEffects effects, List<String> warnings) {
        int units = sample.cells().size();
        return new Diagnostics(
                units,
                sample.data().clusters().count(),
                IntStream.range(0, units).map(sample.data()::arm).sum(),
                sample.leftOut(),
                withoutOutcome,
                sample.missing(),
                effects.converged(),
                effects.sampling.burnIn() + effects.sampling.sweeps(),
                sample.network(),
                List.of(),
                warnings);
    }

    /** Without these, a unit's effect on others cannot be worked out. */
    private List<String> needed() {
        return Stream.of(
                        covariates.neighbourVariables().stream(),
                        features.neighbourVariables().stream(),
                        Stream.ofNullable(comparator.strata()))
                .flatMap(names -> names)
                .toList();
    }

    private Family family(double[] outcomes, FitColumns cells) {
        int other = IntStream.range(0, outcomes.length)
                .filter(i -> !Double.isNaN(outcomes[i]) && outcomes[i] != 0 && outcomes[i] != 1)
                .findFirst()
                .orElse(-1);
        if (family == Family.PROBIT && other >= 0) {
            throw new InputException(Spelling.printable(roles.outcome()) + " is " + Column.spelt(outcomes[other])
                    + cells.place(other) + "; a probit needs 0 or 1");
        }
        return Objects.requireNonNullElse(family, other < 0 ? Family.PROBIT : Family.GAUSSIAN);
    }
}
