package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanningCommandsTest {
    private static final String POWER = "power --effects=0,0,0,0.5 --icc 0.2 --sizes 5 ";

    private static String run(int status, String line) {
        CommandRun run = CommandRun.of(Map.of(), List.of(line.split(" ", -1)));
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        return status == 0 ? run.out() : run.err();
    }

    @Test
    void theTableSaysWhichPowerToUse() {
        assertThat(run(0, POWER + "--egonetworks 230 --power 0.96"))
                .containsPattern("heterogeneity +0.622")
                .containsPattern("narrow +unreachable")
                .containsPattern("its ceiling is\\s+0.950")
                .contains("Smallest detectable", "on exclude or select, not on narrow");
    }

    @Test
    void aCurveComesInEveryFormat() {
        String curve = POWER + "--egonetworks 230 --power 0.8 --curve size --over 2,5 --format ";
        assertThat(run(0, curve + "text")).containsPattern("5 +0.350 +0.622");
        assertThat(run(0, curve + "csv"))
                .startsWith("size,kind,power,egonetworks_needed,ceiling\n2,overall,")
                .contains("\n5,heterogeneity,0.62192")
                .hasLineCount(11);
        assertThat(run(0, curve + "json")).contains("\"varied\": \"size\"");
        assertThat(run(0, curve + "svg")).contains("Power with 230 egonetworks", "needed for a power of 0.8");
    }

    @Test
    void aCurveWithOnePointOrNothingReachableIsStillDrawn() {
        assertThat(run(0, "power --effects=0 --sizes 2 --power 0.8 --curve icc --over 0.3 --format svg"))
                .contains("cannot be reached")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void boundariesComeWithTheirNominalP() {
        assertThat(run(0, "boundaries --looks 0.5,1")).containsPattern("0.5 +2.963 +0.00305 +0.00305");
        assertThat(run(0, "boundaries --looks 0.001,1 --json")).contains("\"boundary\": null");
        assertThat(run(0, "boundaries --looks 1 --format csv")).contains("\n1,1.0,1.95996");
    }

    @Test
    void badInputNamesItsFlag() {
        assertThat(run(2, POWER + "--power 0.8 --loss 2")).contains("--loss is \"2\"");
        assertThat(run(2, POWER + "--power 0.8 --format svg")).contains("--curve");
        assertThat(run(2, "power --power 0.8 --effects=1 --sizes 3")).contains("--icc is missing");
        assertThat(run(2, "boundaries --looks 0.5,0.4")).contains("value 2 of --looks");
        assertThat(run(2, "boundaries --looks 1 --spending peto")).contains("--spending is \"peto\"");
    }
}
