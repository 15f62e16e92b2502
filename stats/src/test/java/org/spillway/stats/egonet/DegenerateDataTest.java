package org.spillway.stats.egonet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Estimate;

class DegenerateDataTest {
    @ParameterizedTest
    @EnumSource(Model.class)
    void constantOutcomesHaveNoVarianceAndNoError(Model model) {
        Cell cell = new Cell(7, List.of(new SizeGroup(1, 3, 0.1, 0, 0), new SizeGroup(7, 5, 0.1, 0, 0)));
        for (StandardError kind : StandardError.values()) {
            EgonetFit fit = EgonetFit.of(List.of(new Subgroup(cell, cell)), model, kind);
            assertThat(fit.variance()).isZero();
            assertThat(fit.icc()).isZero();
            assertThat(fit.overall()).isEqualTo(new Estimate(0, 0, 14));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-25, 1e-12})
    void membersWhoAgreeMakeTheirEgonetworkOneOutcome(double within) {
        Cell cell = new Cell(0, List.of(new SizeGroup(1, 1, 0, 0, 0), new SizeGroup(4, 2, 3, 2, within)));
        EgonetFit fit = fit(cell, Model.LMM);
        // The means are 0, 2 and 4.
        assertThat(fit.icc()).isCloseTo(1, within(1e-9));
        assertThat(fit.variance()).isCloseTo(4, within(1e-9));
        assertThat(fit.baseline(0)).isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"LMM, 4", "GEE, 2.6666666667"})
    void oneMemberEachMeansNoCorrelation(Model model, double variance) {
        EgonetFit fit = fit(RunningCell.of(new double[] {0}, new double[] {2}, new double[] {4}), model);
        assertThat(fit.icc()).isZero();
        assertThat(fit.variance()).isCloseTo(variance, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void negativeCorrelationGivesExactlyZero(Model model) {
        EgonetFit fit = fit(RunningCell.of(new double[] {-3, 3}, new double[] {-2, 3}, new double[] {1}), model);
        assertThat(fit.icc()).isZero();
        assertThat(fit.converged()).isTrue();
    }

    @Test
    void aMomentEstimateAboveOneIsHeldThere() {
        EgonetFit fit = fit(RunningCell.of(new double[] {5, 6}, new double[] {-5, -6}, new double[] {0}), Model.GEE);
        assertThat(fit.icc()).isEqualTo(1);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.overall().se()).isPositive();
    }

    @Test
    void anIterationThatWouldCycleSettlesOnItsFixedPoint() {
        // Plain iteration on these totals ends up alternating between 0.02 and 0.29.
        Cell control = new Cell(
                0,
                List.of(
                        new SizeGroup(3, 3, -2.492, 5.316, 2.872),
                        new SizeGroup(10, 1, 5.614, 0, 5.546),
                        new SizeGroup(1000, 1, -0.003, 0, 349.2)));
        Cell treated = new Cell(
                0,
                List.of(
                        new SizeGroup(1, 1, 1.903, 0, 0),
                        new SizeGroup(2, 3, -1.007, 0.273, 3.328),
                        new SizeGroup(3, 1, 1.397, 0, 4.419)));
        EgonetFit fit = EgonetFit.of(List.of(new Subgroup(control, treated)), Model.GEE, StandardError.MODEL);
        assertThat(fit.icc()).isCloseTo(0.156, within(1e-3));
        assertThat(fit.converged()).isTrue();
    }

    @Test
    void pooledComponentsNeedNoMinimumOfData() {
        assertThat(VarianceComponents.pooled(List.of())).isEqualTo(new VarianceComponents(0, 0, 0));
        assertThat(VarianceComponents.pooled(List.of(RunningCell.of(new double[] {1, 3}))))
                .isEqualTo(new VarianceComponents(2, 0, 0));
    }

    @Property(tries = 3000, seed = "5")
    void tinyBinaryTrialsOfWildSizesGiveFiniteNumbers(
            @ForAll long seed, @ForAll Model model, @ForAll StandardError kind) {
        Random random = new Random(seed);
        EgonetFit fit = EgonetFit.of(List.of(new Subgroup(binary(random), binary(random))), model, kind);
        assertThat(fit.icc()).isBetween(0.0, 1.0);
        assertThat(fit.variance()).isBetween(0.0, 1.0);
        assertThat(fit.overall().value()).isCloseTo(0, within(1 + 1e-12));
    }

    @Test
    void anArmWithOneEgonetworkIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fit(RunningCell.of(new double[] {1, 2}), Model.LMM))
                .withMessageContaining("expected 2 or more");
    }

    private static Cell binary(Random random) {
        RunningCell cell = new RunningCell();
        for (int k = 2 + random.nextInt(3); k > 0; k--) {
            double risk = random.nextInt(3) / 2.0;
            int size = new int[] {1, 1, 2, 3, 30, 1000}[random.nextInt(6)];
            cell.add(random.doubles(size).map(u -> u < risk ? 1 : 0).toArray());
        }
        return cell.cell();
    }

    private static EgonetFit fit(Cell bothArms, Model model) {
        return EgonetFit.of(List.of(new Subgroup(bothArms, bothArms)), model, StandardError.MODEL);
    }
}
