package org.spillway.simulation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.mcb.Estimates;

class StudiesTest {
    static Stream<String> names() {
        return Studies.all().stream().map(ValidationStudy::name);
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachStudyRunsAlikeOnAnyThreadsAndHasACriterion(String name) {
        StudyResult result = new StudyRunner(2, 1, 1).run(study(name), () -> {});
        assertThat(result.failure()).isNull();
        assertThat(result.results()).anyMatch(measure -> measure.passed() != null);
        assertThat(new StudyRunner(2, 1, 2).run(study(name), () -> {})).isEqualTo(result);
    }

    @Test
    void namesAreUniqueAndPlain() {
        assertThat(names()).doesNotHaveDuplicates().allMatch(name -> name.matches("[a-z0-9-]+"));
    }

    @Test
    void watchingSpoilsFixedSampleIntervalsButNotAnytimeBounds() {
        List<MeasureResult> results = new StudyRunner(100, 1, 2)
                .run(study("watch-normal-60-tied"), () -> {})
                .results();
        assertThat(results)
                .filteredOn(result -> result.measure().endsWith("fixed-sample"))
                .hasSize(3)
                .allMatch(result -> result.value() > 0.1);
        assertThat(results)
                .filteredOn(result -> result.passed() != null)
                .hasSize(3)
                .allMatch(MeasureResult::passed);
    }

    @Test
    void theShortCutToTheBestSetAgreesWithMcb() {
        Random random = new Random(1);
        BestSetCheck bestSets = new BestSetCheck(0.05);
        for (int i = 0; i < 150; i++) {
            double[] se = random.doubles(2 + i % 3, 0.3, 1).toArray();
            double[] values = new double[se.length];
            double df = 4 + 20 * (i % 5);
            double critical = new CriticalValues(se).at(df, 0.05)[0];
            // From far off the critical value to within a thousandth of it, on both sides.
            double off = Math.pow(10, -3 * random.nextDouble()) * (i % 2 == 0 ? 1 : -1);
            values[1] = (critical + off) * Math.hypot(se[0], se[1]);
            assertThat(bestSets.drops(Estimates.independent(values, se, df), 0)).isEqualTo(off > 0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AT_MOST, 100, true",
        "AT_MOST, 101, false",
        "AT_LEAST, 100, true",
        "AT_LEAST, 99, false",
        "NEAR, 134, true",
        "NEAR, 135, false",
        "NEAR, 66, true",
        "NEAR, 65, false",
        "NONE, 900,"
    })
    void onlyATargetAllowsForMonteCarloError(Criterion.Rule rule, int hits, Boolean passed) {
        double[] values = new double[2000];
        Arrays.fill(values, 0, hits, 1);
        MeasureResult result = MeasureResult.of(Quantity.share("m", new Criterion(rule, 0.05)), values);
        assertThat(result.passed()).isEqualTo(passed);
        assertThat(result.error()).isCloseTo(Math.sqrt(hits * (2000.0 - hits) / 1999) / 2000, within(1e-12));
    }

    @Test
    void aBiasedEstimateFailsItsStudy() {
        StudyRunner replication = new StudyRunner(2000, 1, 2);
        assertThat(replication
                        .run(new Drawn(seed -> new Random(seed).nextGaussian()), () -> {})
                        .passed())
                .isTrue();
        assertThat(replication
                        .run(new Drawn(seed -> new Random(seed).nextGaussian() + 0.2), () -> {})
                        .passed())
                .isFalse();
    }

    @Test
    void aTrialThatThrowsFailsItsStudyAndNamesItsSeed() {
        StudyResult result = new StudyRunner(9, 1, 3)
                .run(
                        new Drawn(seed -> {
                            throw new ArithmeticException("no root");
                        }),
                        () -> {});
        assertThat(result.passed()).isFalse();
        assertThat(result.failure()).startsWith("trial 1, from seed ").endsWith("no root");
    }

    private static ValidationStudy study(String name) {
        return Studies.all().stream()
                .filter(study -> study.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    private record Drawn(LongFunction<Double> draw) implements ValidationStudy {
        @Override
        public String name() {
            return "drawn";
        }

        @Override
        public String design() {
            return "One draw.";
        }

        @Override
        public List<Quantity> measures() {
            return List.of(Quantity.mean("Bias", Criterion.near(0)));
        }

        @Override
        public double[] trial(long seed) {
            return new double[] {draw.apply(seed)};
        }
    }
}
