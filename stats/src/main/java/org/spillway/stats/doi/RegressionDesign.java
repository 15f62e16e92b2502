package org.spillway.stats.doi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;

/**
 * From a study's variables to the {@link Regression} that the chains fit. Its shared columns are 1, the covariates, the
 * treatment's terms, the features, and each term times each covariate, which gives every arm the β of its own in §5.
 */
final class RegressionDesign {
    private static final int MOST_COLUMNS = 200;
    private static final int MOST_FEATURES = 20;

    final Regression model;
    final NumberTable covariates;
    final Standardization covariateScale;
    final Standardization featureScale;
    final Standardization termScale;
    final OrthonormalBasis shared;
    final OrthonormalBasis varying;
    /** The least-squares θ, or 0 for a probit. */
    final double[] start;
    /** An outcome is the origin plus the unit times what the chains see. */
    final double origin;

    final double unit;
    /** Covariates that the others determine, and features that never vary. */
    final List<String> unused = new ArrayList<>();

    private final NumberTable features;
    private final NumberTable terms;

    /** An outcome is NaN where it is missing. */
    RegressionDesign(
            Units units,
            NumberTable covariates,
            FeatureMeans means,
            double[] outcomes,
            Family family,
            Priors priors,
            Cores cores) {
        this.covariates = covariates;
        features = means.observed;
        terms = terms(units);
        int[] rows = IntStream.range(0, units.counted.length)
                .filter(i -> !Double.isNaN(outcomes[units.counted[i]]))
                .toArray();
        checkSize(rows.length);
        covariateScale = new Standardization(covariates, rows);
        featureScale = new Standardization(features, rows);
        termScale = new Standardization(terms, rows);
        shared = new OrthonormalBasis(i -> sharedRow(rows[i]), rows.length, cores);
        varying = new OrthonormalBasis(i -> varyingRow(rows[i]), rows.length, cores);
        checkColumns(means.spills, rows.length);
        int fixed = shared.count();
        int width = fixed + varying.count();
        double[] cells = new double[Math.multiplyExact(rows.length, width)];
        cores.forEach(rows.length, i -> {
            System.arraycopy(shared.of(sharedRow(rows[i])), 0, cells, i * width, fixed);
            System.arraycopy(varying.of(varyingRow(rows[i])), 0, cells, i * width + fixed, width - fixed);
        });
        NumberTable seen = new NumberTable(List.of("outcome"), rows.length);
        Arrays.setAll(seen.cells(), i -> outcomes[units.counted[rows[i]]]);
        Standardization scale =
                new Standardization(seen, IntStream.range(0, rows.length).toArray());
        if (Double.isInfinite(scale.sd(0))) {
            throw new EstimationException("every unit has the same outcome");
        }
        boolean probit = family == Family.PROBIT;
        double[] y = probit ? seen.cells() : scale.cells(seen);
        start = new double[fixed];
        double residualSd = probit ? 1 : leastSquares(cells, width, y);
        origin = probit ? 0 : scale.mean(0);
        unit = probit ? 1 : scale.sd(0) * residualSd;
        Arrays.setAll(y, i -> y[i] / residualSd);
        Arrays.setAll(start, j -> start[j] / residualSd);
        int[] arms = Arrays.stream(rows)
                .map(i -> units.treatment.arm(units.counted[i]))
                .toArray();
        model = new Regression(family, widened(priors, 1 / residualSd), fixed, cells, y, arms);
    }

    private static NumberTable terms(Units units) {
        Treatment treatment = units.treatment;
        int count = treatment.terms();
        NumberTable table = new NumberTable(
                IntStream.range(0, count)
                        .mapToObj(term -> treatment.name + treatment.suffix(term))
                        .toList(),
                units.counted.length);
        Arrays.setAll(table.cells(), k -> treatment.term(k % count, treatment.values[units.counted[k / count]]));
        return table;
    }

    private static Priors widened(Priors p, double factor) {
        return new Priors(
                p.coefficientSd() * factor,
                p.atomSd(),
                p.varianceShape(),
                p.varianceScale(),
                p.concentrationShape(),
                p.concentrationRate(),
                p.components());
    }

    int termAt(int term) {
        return 1 + covariates.width() + term;
    }

    int featureAt(int feature) {
        return termAt(terms.width()) + feature;
    }

    /** Where a term's products with the covariates start. */
    int productsAt(int term) {
        return featureAt(features.width()) + term * covariates.width();
    }

    int columns() {
        return productsAt(terms.width());
    }

    private double[] sharedRow(int i) {
        double[] row = new double[columns()];
        row[0] = 1;
        for (int j = 0; j < covariates.width(); j++) {
            row[1 + j] = covariateScale.of(j, covariates.at(i, j));
        }
        System.arraycopy(varyingRow(i), 1, row, featureAt(0), features.width());
        for (int term = 0; term < terms.width(); term++) {
            row[termAt(term)] = termScale.of(term, terms.at(i, term));
            for (int j = 0; j < covariates.width(); j++) {
                row[productsAt(term) + j] = row[termAt(term)] * row[1 + j];
            }
        }
        return row;
    }

    private double[] varyingRow(int i) {
        double[] row = new double[1 + features.width()];
        Arrays.setAll(row, j -> j == 0 ? 1 : featureScale.of(j - 1, features.at(i, j - 1)));
        return row;
    }

    private void checkSize(int measured) {
        if (features.width() > MOST_FEATURES) {
            throw new EstimationException(
                    "the features make " + features.width() + " columns; the limit is " + MOST_FEATURES);
        }
        if (columns() > MOST_COLUMNS) {
            throw new EstimationException("with each covariate in each arm, the model has " + columns()
                    + " columns; the limit is " + MOST_COLUMNS);
        }
        if (measured < columns() + 2) {
            throw new EstimationException("only " + measured + " units have an outcome, and a model of " + columns()
                    + " columns needs " + (columns() + 2));
        }
    }

    private void checkColumns(boolean[] spills, int measured) {
        String among = "among the " + measured + " units with an outcome, ";
        for (int term = 0; term < terms.width(); term++) {
            if (!shared.keeps(termAt(term))) {
                throw new EstimationException(among + terms.names().get(term)
                        + " does not vary, or the covariates determine it, so its effect cannot be told");
            }
        }
        for (int j = 0; j < covariates.width(); j++) {
            if (!shared.keeps(1 + j)) {
                unused.add(covariates.names().get(j));
            }
        }
        for (int j = 0; j < spills.length; j++) {
            if (spills[j] && !shared.keeps(featureAt(j))) {
                throw new EstimationException(
                        among + "the feature " + features.names().get(j)
                                + " does not vary, or follows from the treatment, the covariates and the features before it, so its effect cannot be told");
            }
            if (!varying.keeps(1 + j)) {
                unused.add(features.names().get(j));
            }
        }
    }

    /** Fills in the start, and gives the residual standard deviation. On orthonormal columns it is a projection. */
    private double leastSquares(double[] cells, int width, double[] y) {
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < start.length; j++) {
                start[j] += cells[i * width + j] * y[i] / y.length;
            }
        }
        double squares = 0;
        for (int i = 0; i < y.length; i++) {
            double residual = y[i] - Regression.dot(cells, i * width, start, 0, start.length);
            squares += residual * residual;
        }
        double sd = Math.sqrt(squares / (y.length - start.length));
        if (!(sd > 1e-10)) {
            throw new EstimationException(
                    "the covariates, treatment and features give the outcome exactly, which leaves nothing to sample");
        }
        return sd;
    }
}
