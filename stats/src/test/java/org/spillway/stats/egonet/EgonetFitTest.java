package org.spillway.stats.egonet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EgonetFitTest {
    @Property(tries = 100, seed = "1")
    void estimatesAndErrorsMatchGeneralisedLeastSquaresOnRows(
            @ForAll long seed, @ForAll Model model, @ForAll StandardError kind) {
        RawTrial trial = RawTrial.random(seed);
        EgonetFit fit = EgonetFit.of(trial.subgroups(), model, kind);
        // The oracle inverts the correlation matrix, which is singular at 1.
        Assume.that(fit.converged());
        double overall = 0;
        double overallVariance = 0;
        for (int h = 0; h < trial.subgroups().size(); h++) {
            double effect = trial.mean(2 * h + 1, fit.icc()) - trial.mean(2 * h, fit.icc());
            double variance = trial.varianceOfMean(2 * h, fit.icc(), fit.variance(), kind)
                    + trial.varianceOfMean(2 * h + 1, fit.icc(), fit.variance(), kind);
            assertThat(fit.baseline(h)).isCloseTo(trial.mean(2 * h, fit.icc()), within(1e-9));
            assertThat(fit.spillover(h).value()).isCloseTo(effect, within(1e-9));
            assertThat(fit.spillover(h).se()).isCloseTo(Math.sqrt(variance), within(1e-9));
            double share = (double) trial.subgroups().get(h).egonetworks() / fit.egonetworks();
            overall += share * effect;
            overallVariance += share * share * variance;
        }
        assertThat(fit.overall().value()).isCloseTo(overall, within(1e-9));
        assertThat(fit.overall().se()).isCloseTo(Math.sqrt(overallVariance), within(1e-9));
        assertThat(fit.members()).isEqualTo(trial.members());
        assertThat(fit.df()).isEqualTo(fit.egonetworks() - trial.outcomes().length);
    }

    @Property(tries = 60, seed = "2")
    void remlFindsTheLowestDevianceOfAnyCorrelation(@ForAll long seed) {
        assertGlobalMinimum(RawTrial.random(seed));
    }

    @Test
    void remlPassesOverALocalMinimumAtZero() {
        // Four large egonetworks that agree argue for 0, and two lone members far apart argue for much more.
        double[] large = {-1, 1, -1, 1, -1, 1, -1, 1, -1, 1};
        double[][] cell = {large, large, large, large, {6}, {-6}};
        RawTrial trial = new RawTrial(new double[][][] {cell, cell});
        assertThat(trial.deviance(0)).isLessThan(trial.deviance(0.01));
        assertThat(assertGlobalMinimum(trial)).isGreaterThan(0.9);
    }

    @Test
    void remlWithEqualSizesIsTheAnalysisOfVariance() {
        // Mean squares of 8 between and 2 within give components of 3 and 2.
        Cell cell = RunningCell.of(new double[] {0, 2}, new double[] {2, 4}, new double[] {4, 6});
        VarianceComponents pooled = VarianceComponents.pooled(List.of(cell, new Cell(0, List.of())));
        assertThat(pooled.icc()).isCloseTo(0.6, within(1e-12));
        assertThat(pooled.variance()).isCloseTo(5, within(1e-11));
        assertThat(pooled.df()).isEqualTo(2);
    }

    @Property(tries = 200, seed = "3")
    void geeSolvesItsMomentEquations(@ForAll long seed) {
        RawTrial trial = RawTrial.random(seed);
        EgonetFit fit = EgonetFit.of(trial.subgroups(), Model.GEE, StandardError.MODEL);
        double squares = 0;
        double products = 0;
        int pairs = 0;
        for (int c = 0; c < trial.outcomes().length; c++) {
            for (double[] r : trial.residuals(c, Math.min(fit.icc(), 1 - 1e-7))) {
                for (int i = 0; i < r.length; i++) {
                    squares += r[i] * r[i];
                    for (int j = 0; j < i; j++) {
                        products += r[i] * r[j];
                        pairs++;
                    }
                }
            }
        }
        double variance = squares / trial.members();
        double tolerance = fit.converged() ? 1e-10 : 1e-6;
        assertThat(fit.variance() / variance).isCloseTo(1, within(tolerance));
        assertThat(fit.icc()).isCloseTo(Math.max(0, Math.min(1, products / pairs / variance)), within(tolerance));
    }

    @Property(tries = 200, seed = "4")
    void scaleOriginAndOrderOfTotalsDoNotMatter(@ForAll long seed, @ForAll Model model, @ForAll StandardError kind) {
        List<Subgroup> subgroups = RawTrial.random(seed).subgroups();
        EgonetFit fit = EgonetFit.of(subgroups, model, kind);
        for (double scale : new double[] {1e-150, -1, 1e15}) {
            List<Subgroup> changed = new ArrayList<>();
            subgroups.forEach(s -> changed.add(0, new Subgroup(moved(s.control(), scale), moved(s.treated(), scale))));
            EgonetFit other = EgonetFit.of(changed, model, kind);
            assertThat(other.icc()).isCloseTo(fit.icc(), within(1e-10));
            assertThat(other.variance() / scale / scale).isCloseTo(fit.variance(), within(1e-9));
            assertThat(other.overall().value() / scale).isCloseTo(fit.overall().value(), within(1e-10));
            assertThat(other.spillover(changed.size() - 1).se() / Math.abs(scale))
                    .isCloseTo(fit.spillover(0).se(), within(1e-10));
        }
    }

    private static Cell moved(Cell cell, double scale) {
        List<SizeGroup> groups = new ArrayList<>();
        for (SizeGroup g : cell.groups()) {
            groups.add(
                    0,
                    new SizeGroup(
                            g.size(),
                            g.egonetworks(),
                            g.mean() * scale,
                            g.between() * scale * scale,
                            g.within() * scale * scale));
        }
        return new Cell(1e8 * scale, groups);
    }

    private static double assertGlobalMinimum(RawTrial trial) {
        EgonetFit fit = EgonetFit.of(trial.subgroups(), Model.LMM, StandardError.MODEL);
        double lowest = IntStream.range(0, 100)
                .mapToDouble(i -> trial.deviance(i / 100.0))
                .min()
                .orElseThrow();
        assertThat(trial.deviance(fit.icc())).isLessThanOrEqualTo(lowest + 1e-10);
        assertThat(fit.variance()).isCloseTo(trial.remlVariance(fit.icc()), within(1e-8));
        return fit.icc();
    }
}
