package org.spillway.stats.egonet;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Roots;

/**
 * Restricted maximum likelihood, with σ² profiled out. The search is over the odds γ = ρ/(1−ρ), the ratio of the
 * variance between egonetworks to that within, which keeps its digits as ρ nears 1.
 */
final class Reml {
    /** The spacing of the scan in log(1 + nγ) for the largest n. No weight changes by more than this in its logarithm. */
    private static final double STEP = 0.25;

    /** Past these odds, ρ is 1 to the last bit. */
    private static final double CERTAIN = 1e30;

    private final ScaledCells totals;
    private final double residualDf;

    private Reml(ScaledCells totals) {
        this.totals = totals;
        this.residualDf = (double) (totals.members() - totals.cells().size());
    }

    /** The components, in the unit of the totals. */
    static VarianceComponents fit(ScaledCells totals) {
        return new Reml(totals).fit();
    }

    private VarianceComponents fit() {
        long df = totals.df();
        double unweighted = totals.between(1);
        if (df == 0 || totals.largestSize() == 1 || unweighted == 0) {
            return new VarianceComponents(residualDf == 0 ? 0 : squares(0) / residualDf, 0, df);
        }
        // Weights per unit of within variance lie between 1/(1+γ) and 1/γ, which makes the slope positive past this.
        double ceiling = 1 + residualDf * unweighted / ((double) df * totals.within());
        if (ceiling > CERTAIN) {
            // Members of an egonetwork all agree, so it counts as one outcome. This is the limit as SSW falls to 0.
            return new VarianceComponents(unweighted / (double) df, 1, df);
        }
        double odds = globalMinimum(this::slope, this::deviance, totals.largestSize(), ceiling);
        return new VarianceComponents(squares(odds) / residualDf, icc(odds), df);
    }

    /** With unequal sizes there can be several local minima, so each change of the slope's sign is followed up. */
    static double globalMinimum(
            DoubleUnaryOperator slope, DoubleUnaryOperator deviance, int largestSize, double ceiling) {
        double growth = FastMath.exp(STEP);
        double offset = 1.0 / largestSize;
        double left = 0;
        boolean falling = slope.applyAsDouble(0) < 0;
        double best = falling ? Double.NaN : 0;
        while (left <= ceiling) {
            double right = (left + offset) * growth - offset;
            boolean stillFalling = right <= ceiling && slope.applyAsDouble(right) < 0;
            if (falling && !stillFalling) {
                double odds = Roots.between(slope, left, right);
                if (Double.isNaN(best) || deviance.applyAsDouble(odds) < deviance.applyAsDouble(best)) {
                    best = odds;
                }
            }
            falling = stillFalling;
            left = right;
        }
        return best;
    }

    private static double icc(double odds) {
        return odds / (1 + odds);
    }

    /** Q = SSW/(1−ρ) + Σw·D. */
    private double squares(double odds) {
        return totals.within() * (1 + odds) + totals.between(icc(odds));
    }

    /** Minus twice the restricted log likelihood, up to a constant. */
    private double deviance(double odds) {
        double icc = icc(odds);
        double sum = residualDf * FastMath.log(squares(odds))
                - (double) (totals.members() - totals.egonetworks()) * FastMath.log1p(odds);
        for (CellTotals cell : totals.cells()) {
            sum += FastMath.log(cell.weight(icc));
            for (int g = 0; g < cell.groups(); g++) {
                sum += cell.count(g) * FastMath.log1p((cell.size(g) - 1) * icc);
            }
        }
        return sum;
    }

    /** The derivative of the deviance in log(1+γ): Σ(W − Σw²/W) over cells, minus (N − cells)·Σw²D/Q. */
    private double slope(double odds) {
        double icc = icc(odds);
        double squares = totals.within() * (1 + odds);
        double observed = 0;
        double expected = 0;
        for (CellTotals cell : totals.cells()) {
            double mu = cell.mean(icc);
            double weights = 0;
            double squaredWeights = 0;
            for (int g = 0; g < cell.groups(); g++) {
                double w = cell.weight(g, icc);
                double weighted = w * cell.squares(g, mu);
                squares += weighted;
                observed += w * weighted;
                weights += cell.count(g) * w;
                squaredWeights += cell.count(g) * w * w;
            }
            expected += weights - squaredWeights / weights;
        }
        return expected - residualDf * observed / squares;
    }
}
