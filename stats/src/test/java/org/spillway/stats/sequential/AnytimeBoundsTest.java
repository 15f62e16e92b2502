package org.spillway.stats.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Interval;

/** The radii are the formula of docs/methods.md, worked out in R. */
class AnytimeBoundsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void radiiFollowTheMixture() {
        assertThat(bounds(4).overall(new Estimate(0, 0.1, 100)).upper()).isCloseTo(0.312357101865, within(1e-11));
        assertThat(bounds(4).overall(new Estimate(0, 0.1, INFINITY)).upper()).isCloseTo(0.306206145, within(1e-7));
        assertThat(bounds(4).subgroup(new Estimate(0, 0.1, 100)).lower()).isCloseTo(-0.372965177865, within(1e-11));
    }

    @Test
    void tooLittleInformationOrNoErrorRulesNothingOut() {
        assertThat(bounds(1).overall(new Estimate(0, 1, 2))).isEqualTo(Interval.UNBOUNDED);
        assertThat(bounds(1).overall(new Estimate(1, 0, 200))).isEqualTo(Interval.UNBOUNDED);
    }

    @Test
    void aRivalThatHasNotStartedLeavesOneSideOpen() {
        Estimates started = Estimates.independent(new double[] {0, 5}, new double[] {0.3, 0.4}, 100);
        List<AnytimeBounds.Gap> higher = bounds(3).gaps(started, Better.HIGHER);
        assertThat(higher).extracting(AnytimeBounds.Gap::lower).containsOnly(-INFINITY);
        assertThat(higher).extracting(AnytimeBounds.Gap::best).containsExactly(false, true);
        assertThat(higher.get(0).upper()).isCloseTo(-5 + 1.81266006786, within(1e-10));

        List<AnytimeBounds.Gap> lower = bounds(3).gaps(started, Better.LOWER);
        assertThat(lower).extracting(AnytimeBounds.Gap::upper).containsOnly(INFINITY);
        assertThat(lower).extracting(AnytimeBounds.Gap::best).containsExactly(true, false);
        assertThat(lower.get(1).lower()).isCloseTo(5 - 1.81266006786, within(1e-10));
    }

    @Test
    void theLeaderIsShownBestOnceAllHaveStarted() {
        Estimates started = Estimates.independent(new double[] {0, 5, -9}, new double[] {0.3, 0.4, 0.3}, 100);
        AnytimeBounds.Gap leader = bounds(3).gaps(started, Better.HIGHER).get(1);
        assertThat(leader.lower()).isCloseTo(5 - 1.81266006786, within(1e-10));
        assertThat(leader.upper()).isCloseTo(5 + 1.81266006786, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(Better.class)
    void aLoneSubgroupIsBestWithNoBounds(Better better) {
        assertThat(bounds(1).gaps(Estimates.independent(new double[] {1}, new double[] {1}, 9), better))
                .containsExactly(new AnytimeBounds.Gap(-INFINITY, INFINITY, true));
    }

    private static AnytimeBounds bounds(int subgroups) {
        return new AnytimeBounds(0.05, 400, 0.5, subgroups, 2);
    }
}
