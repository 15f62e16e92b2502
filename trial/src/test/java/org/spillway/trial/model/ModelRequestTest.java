package org.spillway.trial.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

class ModelRequestTest {
    private static final int UNITS = 240;

    private final Map<String, String> options = new HashMap<>(Map.of(
            "cluster",
            "g",
            "treatment",
            "Z",
            "outcome",
            "Y",
            "allocations",
            "0.6,0.4",
            "propensity",
            "x",
            "outcome_model",
            "Z * share(Z) + x"));
    private final List<Map<String, String>> rows = new ArrayList<>();
    private final List<List<String>> ties = new ArrayList<>();

    @BeforeEach
    void drawRingsOfEight() {
        Random random = new Random(5);
        for (int i = 0; i < UNITS; i++) {
            double x = random.nextGaussian();
            int z = x / 2 + Math.sin(i / 8) + 1.5 * random.nextGaussian() > 0 ? 1 : 0;
            rows.add(new HashMap<>(Map.of(
                    "id",
                    "u" + i,
                    "g",
                    "g" + i / 8,
                    "x",
                    "" + x,
                    "Z",
                    "" + z,
                    "Y",
                    "" + (z + x + random.nextGaussian()))));
            ties.add(List.of("u" + i, "u" + (i / 8 * 8 + (i + 1) % 8)));
        }
    }

    private ModelFit fit(String method, int threads) {
        Study.Builder study = Study.builder();
        ties.forEach(tie -> study.tie(tie.get(0), tie.get(1)));
        for (Map<String, String> row : rows) {
            int unit = row.containsKey("id") ? study.unit(row.get("id")) : study.unit();
            row.forEach((column, value) -> study.text(unit, column, value));
        }
        return ModelRequest.from(method, options::get, "").fit(study.build(), threads);
    }

    private void derive(String column, Function<Map<String, String>, Object> value) {
        rows.forEach(row -> row.put(column, value.apply(row).toString()));
    }

    private static double x(Map<String, String> row) {
        return Double.parseDouble(row.get("x"));
    }

    private void isRefused(String method, String... words) {
        assertThatThrownBy(() -> fit(method, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cluster-ipw", "cluster-policy", "network-ipw", "network-regression", "network-dr", "network-wls"
            })
    void orderDirectionRepeatsAndThreadsChangeNoBit(String method) {
        options.put("multilevel", "true");
        ModelFit first = fit(method, 1);
        Collections.shuffle(rows, new Random(1));
        Collections.shuffle(ties, new Random(2));
        ties.replaceAll(tie -> List.of(tie.get(1), tie.get(0)));
        ties.addAll(List.copyOf(ties.subList(0, 9)));
        assertThat(fit(method, 5)).isEqualTo(first);
    }

    @Test
    void unitsWithoutIdsHaveACanonicalOrderToo() {
        rows.forEach(row -> row.remove("id"));
        ModelFit first = fit("cluster-policy", 1);
        Collections.shuffle(rows, new Random(1));
        assertThat(fit("cluster-policy", 1)).isEqualTo(first);
    }

    @Test
    void componentsStandInForClusters() {
        ModelFit named = fit("network-dr", 1);
        options.remove("cluster");
        assertThat(fit("network-dr", 1)).isEqualTo(named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cluster-policy", "network-dr", "network-wls"})
    void aCovariatesUnitAndOriginDoNotMatter(String method) {
        List<ModelEffect> plain = fit(method, 1).effects();
        derive("x", row -> 1e9 + 1e4 * x(row));
        List<ModelEffect> moved = fit(method, 1).effects();
        for (int i = 0; i < plain.size(); i++) {
            assertThat(moved.get(i).estimate()).isCloseTo(plain.get(i).estimate(), within(1e-7));
            assertThat(moved.get(i).se()).isCloseTo(plain.get(i).se(), within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"network-regression", "network-dr", "network-wls"})
    void aUnitWithoutAnOutcomeStillExposesItsNeighbours(String method) {
        for (int i = 0; i < UNITS; i++) {
            int treated = Integer.parseInt(rows.get(i / 8 * 8 + (i + 1) % 8).get("Z"))
                    + Integer.parseInt(rows.get(i / 8 * 8 + (i + 7) % 8).get("Z"));
            rows.get(i).put("Y", i % 3 == 0 || i < 8 ? "NA" : "" + 5 * treated);
        }
        options.put("allocations", "0,1");
        ModelFit fit = fit(method, 1);
        assertThat(fit.effects())
                .filteredOn(e -> e.versus() != null)
                .hasSize(4)
                .allSatisfy(e -> assertThat(e.estimate()).isCloseTo(10, within(1e-9)));
        assertThat(fit.diagnostics().withoutOutcome()).isEqualTo(85);
        assertThat(fit.diagnostics().leftOut()).isZero();
    }

    @Test
    void whatIsLeftOutOrOddAboutTheNetworkIsCounted() {
        rows.get(0).remove("Z");
        rows.get(2).remove("x");
        ties.addAll(List.of(List.of("u9", "u9"), List.of("u9", "u20"), List.of("u9", "nobody")));
        ModelFit.Diagnostics diagnostics = fit("network-ipw", 1).diagnostics();
        assertThat(diagnostics.leftOut()).isEqualTo(2);
        assertThat(diagnostics.network()).isEqualTo(new ModelFit.NetworkCounts(UNITS - 4 + 1, 1, 1, 1, 5));
        assertThat(String.join(" ", diagnostics.warnings()))
                .contains("left 2 units out", "No neighbours: 1 unit", "Across clusters: 1 of", "Dropped: 5");
    }

    @Test
    void anAllocationBeyondTheDataIsFlagged() {
        options.put("allocations", "0.5,0.999");
        ModelFit.Diagnostics diagnostics = fit("cluster-ipw", 1).diagnostics();
        assertThat(diagnostics.weights())
                .extracting(ModelFit.AllocationWeights::supported)
                .containsExactly(true, false);
        assertThat(diagnostics.warnings()).anyMatch(warning -> warning.contains("do not support allocation 0.999"));
    }

    @Test
    void oneClusterGivesNoStandardErrors() {
        derive("g", row -> "all");
        assertThat(fit("network-dr", 1).effects())
                .allMatch(e -> e.estimate() != null && e.se() == null && e.lower() == null);
    }

    @Test
    void separationNamesItsTerm() {
        options.put("propensity", "x + w");
        derive("w", row -> (row.get("Z").equals("1") ? 1 : -1) * Math.abs(x(row)));
        isRefused("cluster-ipw", "separation: w can");
        derive("w", row -> row.get("Z").equals("1") && x(row) > 1 ? "rare" : "common");
        isRefused("network-ipw", "separation: w=rare can");
        derive("Z", row -> row.get("g").length() % 2);
        options.put("propensity", "x");
        isRefused("cluster-policy", "separation by cluster");
    }

    @Test
    void anOutlierIsNotTakenForSeparation() {
        rows.get(0).putAll(Map.of("x", "999999", "Z", "1"));
        assertThat(fit("cluster-ipw", 1).diagnostics().converged()).isTrue();
    }

    @Test
    void faultyTermsAndColumnsAreNamed() {
        options.put("propensity", "x + I(2 * x + 1)");
        isRefused("cluster-ipw", "I(2*x+1)", "collinear");
        options.put("propensity", "age");
        isRefused("cluster-ipw", "unknown column \"age\"");
        options.put("propensity", "x + Z");
        isRefused("cluster-ipw", "reads Z");
        options.put("outcome_model", "share(Z * x)");
        isRefused("network-regression", "only as share(Z)");
        options.put("propensity", "x");
        rows.get(7).put("x", "12 years");
        isRefused("cluster-ipw", "x is \"12 years\" for unit \"u7\"");
    }

    @Test
    void aLevelThatOneArmLacksCannotBePredictedForIt() {
        derive("w", row -> row.get("Z").equals("1") && x(row) > 1 ? "rare" : "common");
        options.put("outcome_model", "Z + share(Z) + w");
        isRefused("network-wls", "w=rare", "untreated");
    }

    @Test
    void anInterruptStopsTheFit() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> fit("cluster-policy", 3)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
