package org.spillway.stats.mcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.StudentT;

class McbTest {
    @ParameterizedTest
    @CsvFileSource(resources = "hard-integrals.csv")
    void hardIntegralsAgreeWithR(
            double df, double alpha, double critical, double t, double p, double rangeP, String errors) {
        double[] se = Arrays.stream(errors.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] values = new double[se.length];
        for (int j = 1; j < se.length; j++) {
            values[j] = t * Math.hypot(se[0], se[j]);
        }
        Mcb.Comparison first = Mcb.of(Estimates.independent(values, se, df), alpha, Better.HIGHER)
                .get(0);
        assertThat(first.critical()).isCloseTo(critical, within(1e-7 * Math.max(1, critical)));
        assertThat(first.p() / p).isCloseTo(1, within(1e-7));

        double[] oneApart = new double[se.length];
        oneApart[0] = t * Math.sqrt(2);
        Arrays.fill(se, 1);
        assertThat(Mcb.overallP(Estimates.independent(oneApart, se, df)) / rangeP)
                .isCloseTo(1, within(1e-7));
    }

    /** The critical values are from nested calls of R's integrate. */
    @Test
    void theLowerBoundUsesTheRivalsCriticalValue() {
        Estimates estimates = Estimates.independent(new double[] {9, 1, 2, 6.5}, new double[] {0.3, 3, 1, 2}, 6);
        List<Mcb.Comparison> all = Mcb.of(estimates, 0.05, Better.HIGHER);
        assertThat(all.stream().mapToDouble(Mcb.Comparison::critical).toArray())
                .containsExactly(new double[] {2.690854541, 2.304917458, 2.626689973, 2.453993683}, within(1e-7));
        assertThat(all.stream().mapToDouble(Mcb.Comparison::lower).toArray())
                .containsExactly(new double[] {-2.462895086, -16.112826036, -9.987296691, -7.941916527}, within(1e-7));
        assertThat(all.stream().mapToDouble(Mcb.Comparison::upper).toArray())
                .containsExactly(new double[] {7.941916527, 0, 0, 2.462895086}, within(1e-7));
        assertThat(all).extracting(Mcb.Comparison::best).containsExactly(true, false, false, true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5, 30, 1e7, Double.POSITIVE_INFINITY})
    void twoSubgroupsMakeATTest(double df) {
        Estimates estimates = Estimates.independent(new double[] {0, 60}, new double[] {3, 4}, df);
        Mcb.Comparison worse = Mcb.of(estimates, 0.05, Better.HIGHER).get(0);
        assertThat(worse.critical()).isEqualTo(StudentT.upperQuantile(0.05, df));
        assertThat(worse.p() / StudentT.tail(12, df)).isCloseTo(1, within(1e-8));
        assertThat(Mcb.overallP(estimates) / StudentT.tail(12, df)).isCloseTo(2, within(1e-8));
    }

    @Property(tries = 100, seed = "1")
    void thePValueIsTheAlphaAtWhichASubgroupLeavesTheBestSet(@ForAll long seed) {
        Estimates estimates = random(seed, 1, false);
        double p = Mcb.of(estimates, 0.05, Better.HIGHER).get(0).p();
        assertThat(p).isBetween(0.0, 1.0);
        if (p > 1e-12 && p < 0.99) {
            assertThat(Mcb.of(estimates, p * (1 - 1e-6), Better.HIGHER).get(0).best())
                    .isTrue();
            assertThat(Mcb.of(estimates, p * (1 + 1e-6), Better.HIGHER).get(0).best())
                    .isFalse();
        }
    }

    @Property(tries = 50, seed = "2")
    void lowerIsBetterMirrorsHigherIsBetter(@ForAll long seed) {
        List<Mcb.Comparison> mirrored = Mcb.of(random(seed, -1, false), 0.05, Better.LOWER).stream()
                .map(c -> new Mcb.Comparison(c.critical(), 0 - c.upper(), 0 - c.lower(), c.best(), c.p()))
                .toList();
        assertThat(mirrored).isEqualTo(Mcb.of(random(seed, 1, false), 0.05, Better.HIGHER));
    }

    @Property(tries = 50, seed = "3")
    void scaleAndOrderDoNotMatter(@ForAll long seed) {
        Estimates estimates = random(seed, 1, false);
        Mcb.Comparison first = Mcb.of(estimates, 0.05, Better.HIGHER).get(0);
        for (double scale : new double[] {1e-170, 1e15}) {
            Estimates changed = random(seed, scale, true);
            Mcb.Comparison last = Mcb.of(changed, 0.05, Better.HIGHER).get(changed.size() - 1);
            assertThat(last.critical()).isCloseTo(first.critical(), within(1e-8));
            assertThat(last.lower() / scale).isCloseTo(first.lower(), within(1e-6));
            assertThat(last.p()).isCloseTo(first.p(), within(1e-9));
            assertThat(Mcb.overallP(changed)).isCloseTo(Mcb.overallP(estimates), within(1e-9));
            assertThat(Wald.heterogeneity(changed).p())
                    .isCloseTo(Wald.heterogeneity(estimates).p(), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 100, Double.POSITIVE_INFINITY})
    void absurdlyUnequalErrorsStillGiveProbabilities(double df) {
        Estimates estimates =
                Estimates.independent(new double[] {0, 1e15, 1, 0}, new double[] {1e-300, 1e-300, 1, 1e15}, df);
        assertThat(Mcb.of(estimates, 1e-6, Better.HIGHER)).allSatisfy(c -> {
            assertThat(c.p()).isBetween(0.0, 1.0);
            assertThat(c.critical()).isBetween(StudentT.upperQuantile(1e-6, df), StudentT.upperQuantile(1e-6 / 3, df));
        });
        assertThat(Mcb.overallP(estimates)).isZero();
    }

    @Test
    void oneSubgroupOrNoErrorIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Mcb.overallP(Estimates.independent(new double[] {1}, new double[] {1}, 5)))
                .withMessageContaining("subgroups to compare is 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Estimates.independent(new double[] {1}, new double[] {0}, 5))
                .withMessageStartingWith("se is 0.0");
    }

    private static Estimates random(long seed, double scale, boolean reversed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(6);
        double[] values = new double[size];
        double[] se = new double[size];
        for (int i = 0; i < size; i++) {
            int h = reversed ? size - 1 - i : i;
            double error = Math.pow(1000, random.nextDouble());
            values[h] = 2 * error * random.nextGaussian() * scale;
            se[h] = error * Math.abs(scale);
        }
        return Estimates.independent(values, se, Math.pow(1e4, random.nextDouble()));
    }
}
