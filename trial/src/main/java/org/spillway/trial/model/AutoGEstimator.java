package org.spillway.trial.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.stats.autog.AutoG;
import org.spillway.stats.autog.AutoGFit;
import org.spillway.stats.autog.AutoGOptions;
import org.spillway.stats.autog.Variable;
import org.spillway.stats.formula.Variables.Factor;
import org.spillway.stats.numeric.Cores;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;

/** Auto-g-computation, for one connected network. */
record AutoGEstimator(List<String> covariates, AutoGOptions options) implements Estimator {
    private static final int MOST_COVARIATES = 30;

    static AutoGEstimator read(ModelSettings settings, ColumnRoles roles) {
        int draws = (int) settings.number(
                "draws",
                200,
                n -> n == Math.rint(n) && (n == 0 || (n >= 20 && n <= 100_000)),
                "0 for no intervals, or a whole number from 20 to 100000");
        return new AutoGEstimator(
                covariates(settings, roles),
                new AutoGOptions(
                        settings.allocations(true),
                        choice(settings, "neighbours", AutoGOptions.Neighbours.MEAN),
                        choice(settings, "estimator", AutoGOptions.Fitting.PSEUDO_LIKELIHOOD),
                        settings.whole("chains", 256, AutoGOptions.LEAST_CHAINS, 100_000),
                        settings.whole("burn_in", 0, 1, 1_000_000),
                        settings.whole("sweeps", 2, 1, 1_000_000),
                        draws,
                        settings.whole("seed", 1, 0, Integer.MAX_VALUE)));
    }

    private static <E extends Enum<E>> E choice(ModelSettings settings, String option, E otherwise) {
        String text = settings.source().apply(option);
        return text == null ? otherwise : Spelling.choice(settings.name(option), text, otherwise.getDeclaringClass());
    }

    private static List<String> covariates(ModelSettings settings, ColumnRoles roles) {
        String field = settings.name("covariates");
        String text = Objects.requireNonNullElse(settings.source().apply("covariates"), "");
        List<String> names = text.isBlank()
                ? List.of()
                : Arrays.stream(text.split(",", -1))
                        .map(name -> Limits.label(field, name.strip()))
                        .distinct()
                        .toList();
        if (names.size() > MOST_COVARIATES) {
            throw new InputException(field + " has too many columns; the limit is " + MOST_COVARIATES);
        }
        for (String name : names) {
            if (roles.columns().contains(name)) {
                throw new InputException(
                        field + " has " + Spelling.quote(name) + ", which is not settled before treatment");
            }
        }
        return names;
    }

    @Override
    public boolean needsTies() {
        return true;
    }

    @Override
    public Map<String, String> chosen() {
        return Map.of(
                "neighbours",
                Spelling.of(options.neighbours()),
                "estimator",
                Spelling.of(options.fitting()),
                "draws",
                Integer.toString(options.draws()),
                "chains",
                Integer.toString(options.chains()),
                "sweeps",
                Integer.toString(options.sweeps()),
                "seed",
                Long.toString(options.seed()));
    }

    @Override
    public ModelFit fit(ModelRequest request, Study study, int threads, DoubleConsumer progress) {
        FitSample sample = new FitSample(request, study, covariates, new Cores(threads));
        int units = sample.graph().units();
        List<Variable> adjusted = covariates.stream()
                .flatMap(name -> columns(name, sample.cells(), units))
                .limit(MOST_COVARIATES + 1)
                .toList();
        if (adjusted.size() > MOST_COVARIATES) {
            throw new InputException("the covariates make over " + MOST_COVARIATES
                    + " columns, with one for each category but the first; leave some out, or merge categories");
        }
        Variable treatment = new Variable(
                request.treatment(),
                true,
                IntStream.range(0, units).mapToDouble(sample.data()::arm).toArray());
        double[] outcomes = sample.data().outcomes();
        Variable outcome = new Variable(
                request.outcome(),
                Arrays.stream(outcomes).allMatch(y -> y == 0 || y == 1 || Double.isNaN(y)),
                outcomes);
        // Each thread has chains of its own, and many cores must not make a large network run out of heap.
        long room = Runtime.getRuntime().maxMemory() / 4 / AutoG.bytesPerThread(units, adjusted);
        Cores cores = new Cores((int) Math.max(1, Math.min(threads, room)));
        AutoGFit fit = AutoG.fit(sample.graph(), adjusted, treatment, outcome, options, cores, progress);
        return new AutoGResults(request, options, sample, fit).modelFit(treatment);
    }

    /** Numbers with over two values are continuous. Anything else gives a binary column for each category but the first. */
    private static Stream<Variable> columns(String name, FitColumns cells, int units) {
        if (!cells.isText(name)) {
            double[] numbers = cells.numbers(name);
            long values = Arrays.stream(numbers).distinct().limit(3).count();
            if (values == 3 || (values == 2 && Arrays.stream(numbers).allMatch(x -> x == 0 || x == 1))) {
                return Stream.of(new Variable(name, values == 2, numbers));
            }
        }
        Factor factor = cells.factor(name);
        if (factor.levels().size() < 2) {
            throw new InputException(
                    "the covariate " + Spelling.quote(name) + " is the same for every unit in the fit; leave it out");
        }
        return IntStream.range(1, Math.min(factor.levels().size(), MOST_COVARIATES + 2))
                .mapToObj(level -> new Variable(
                        name + "=" + factor.levels().get(level),
                        true,
                        IntStream.range(0, units)
                                .mapToDouble(unit -> factor.codes().applyAsInt(unit) == level ? 1 : 0)
                                .toArray()));
    }
}
