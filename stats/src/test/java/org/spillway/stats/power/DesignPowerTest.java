package org.spillway.stats.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.spillway.stats.power.PowerKind.EXCLUDE;
import static org.spillway.stats.power.PowerKind.HETEROGENEITY;
import static org.spillway.stats.power.PowerKind.NARROW;
import static org.spillway.stats.power.PowerKind.OVERALL;
import static org.spillway.stats.power.PowerKind.SELECT;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.stats.numeric.Better;

class DesignPowerTest {
    private static final List<Double> UNEVEN = List.of(0.4, 0.3, 0.2, 0.1);

    private static DesignPower even(Double... effects) {
        List<Double> shares = Collections.nCopies(effects.length, 1.0);
        return new DesignPower(
                new TrialDesign(List.of(effects), shares, 1, 0.2, Sizes.of(5), 0.5, 0.05, Better.HIGHER));
    }

    private static DesignPower uneven(double scale, Better better) {
        List<Double> effects = Stream.of(0.0, 0.1, 0.5, 0.5).map(e -> e * scale).toList();
        return new DesignPower(new TrialDesign(effects, UNEVEN, 1.2, 0.3, Sizes.of(1, 2, 2, 5), 0.4, 0.05, better));
    }

    private static double[] powers(DesignPower design, int egonetworks) {
        return Arrays.stream(PowerKind.values())
                .mapToDouble(kind -> design.power(kind, egonetworks))
                .toArray();
    }

    /** The expected values are from R: pt and pchisq for the first two, and a million draws for the others. */
    @Test
    void agreesWithR() {
        double[] oneBest = powers(even(0.0, 0.0, 0.0, 0.5), 230);
        assertThat(oneBest).containsExactly(new double[] {0.3496, 0.6219, 0.3145, 0.3145, 0.9017}, within(0.0015));
        assertThat(oneBest[0]).isCloseTo(0.349572081, within(1e-8));
        assertThat(oneBest[1]).isCloseTo(0.6219209302, within(1e-8));
        assertThat(powers(uneven(1, Better.HIGHER), 900))
                .containsExactly(new double[] {0.7924, 0.7982, 0.6045, 0.5646, 0}, within(0.0015));
    }

    @Test
    void lowerIsTheMirrorOfHigher() {
        assertThat(powers(uneven(-1, Better.LOWER), 900)).isEqualTo(powers(uneven(1, Better.HIGHER), 900));
    }

    @Test
    void neededIsTheFirstSizeThatReachesThePower() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 12; run++) {
            DesignPower design = uneven(Math.exp(random.nextDouble(-3, 4)), Better.HIGHER);
            double target = random.nextDouble(0.3, 0.9);
            for (PowerKind kind : PowerKind.values()) {
                int count = ((Needed.Egonetworks) design.needed(kind, target)).count();
                assertThat(design.power(kind, count)).isGreaterThanOrEqualTo(target);
                assertThat(count == 9 ? 0 : design.power(kind, count - 1)).isLessThan(target);
            }
        }
    }

    @Test
    void aPowerOutOfReachComesWithItsCeiling() {
        assertThat(ceiling(even(0.0, 0.5, 0.5, 0.5).needed(SELECT, 0.95))).isCloseTo(0.902, within(0.001));
        assertThat(ceiling(even(0.0, 0.5).needed(NARROW, 0.95))).isCloseTo(0.95, within(1e-6));
        assertThat(ceiling(even(-0.5, 0.5).needed(OVERALL, 0.8))).isCloseTo(0.05, within(1e-6));
        assertThat(ceiling(even(0.5, 0.5).needed(HETEROGENEITY, 0.8))).isEqualTo(0.05);
    }

    private static double ceiling(Needed needed) {
        return ((Needed.Unreachable) needed).ceiling();
    }

    @Test
    void aSmallTrialWithAHugeEffectCanPassTheLevelOfLargeOnes() {
        DesignPower design = even(0.0, 50.0, 50.0, 50.0);
        assertThat(design.power(SELECT, DesignPower.MOST_EGONETWORKS)).isLessThan(0.905);
        assertThat(design.needed(SELECT, 0.905)).isInstanceOf(Needed.Egonetworks.class);
    }

    @Test
    void equalEffectsLeaveNothingToExclude() {
        DesignPower design = even(0.3, 0.3, 0.3);
        assertThat(design.power(EXCLUDE, 100_000)).isEqualTo(1);
        // One minus the chance that the range of three normal draws passes c·√2, from R's ptukey.
        assertThat(design.power(SELECT, 100_000)).isCloseTo(0.8659, within(0.001));
        assertThat(design.power(NARROW, 100)).isCloseTo(0.95, within(1e-7));
        assertThat(design.detectable(EXCLUDE, 100, 0.8)).isNaN();
    }

    @Test
    void oneSubgroupHasOnlyOverallPower() {
        assertThat(even(0.5).needed(OVERALL, 0.8)).isEqualTo(new Needed.Egonetworks(48));
        assertThatIllegalArgumentException().isThrownBy(() -> even(0.5).power(SELECT, 100));
    }

    @Test
    void theDetectableDifferenceHasJustThePower() {
        for (PowerKind kind : PowerKind.values()) {
            double difference = uneven(1, Better.HIGHER).detectable(kind, 500, 0.8);
            double scale = difference / (kind == OVERALL ? 0.18 : 0.4);
            assertThat(uneven(scale, Better.HIGHER).power(kind, 500)).isCloseTo(0.8, within(1e-4));
        }
        assertThat(even(0.0, 0.5, 0.5, 0.5).detectable(SELECT, 500, 0.95)).isNaN();
    }

    @Test
    void lossThinsEgonetworksAndEmptiesSome() {
        Sizes left = Sizes.of(1, 2).afterLoss(0.2);
        Sizes expected = Sizes.weighted(new int[] {0, 1, 2}, new double[] {0.2 + 0.04, 0.8 + 0.32, 0.64});
        assertThat(left.analysed()).isCloseTo(0.88, within(1e-12));
        assertThat(left.information(0.3)).isCloseTo(expected.information(0.3), within(1e-12));
        assertThat(Sizes.of(1000).afterLoss(0.9).information(0)).isCloseTo(100, within(1e-8));
        TrialDesign design = new TrialDesign(List.of(1.0), List.of(1.0), 1, 0, left, 0.5, 0.05, Better.HIGHER);
        assertThat(design.df(100)).isCloseTo(86, within(1e-9));
        assertThat(design.fewestEgonetworks()).isEqualTo(4);
    }
}
