package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdjustForTest {
    private static final String COLUMNS = "--ego ego --alter alter --arm arm --outcome y ";
    private static final String PLAIN = rows();

    @TempDir
    Path folder;

    private static String rows() {
        Random random = new Random(3);
        StringBuilder rows = new StringBuilder("ego,alter,arm,y,age,town,degree,kind\n");
        for (int m = 0; m < 60; m++) {
            String town = List.of("west", "east", "North", "north").get(m % 4);
            rows.append("E%d,M%d,%d,%d,%d,%s,%d,one\n"
                    .formatted(m / 3, m, m / 3 % 2, random.nextInt(50), 20 + random.nextInt(30), town, m / 3 % 7));
        }
        return rows.toString();
    }

    private CommandRun analyze(String text, String options) {
        return CommandRun.of("analyze", Samples.write(folder.resolve("members.csv"), text), COLUMNS + options);
    }

    /** All but the follow-up, which counts a member who is left out as awaited. */
    private static JsonNode fit(CommandRun run) {
        return ((ObjectNode) run.json().at("/analyses/0")).without("sensitivity");
    }

    @Test
    void theCorrectedSandwichIsCr2EvenWithFewEgonetworks() {
        StringBuilder rows = new StringBuilder("ego,alter,arm,y,g,x,age\n");
        for (int k = 0; k < 24; k++) {
            int arm = k / 3 % 2;
            int age = 20 + k * 7 % 23 + 5 * arm;
            for (int j = 0; j <= k % 5; j++) {
                double x = Math.sin(k * 5 + j);
                double y = Math.cos(k * 1.7) + Math.sin(k * 3.1 + j * 2.3) + 0.05 * age + 0.5 * x + 0.3 * arm * (k % 3);
                rows.append("E%d,M%d-%d,%d,%s,g%d,%s,%d\n".formatted(k, k, j, arm, y, k % 3, x, age));
            }
        }

        JsonNode fit = fit(analyze(rows.toString(), "--subgroup g --adjust-for x,age --se sandwich-kc --json"));

        // R: vcovCR(lmer(y ~ 0 + g + g:arm + x + age + (1 | ego)), type = "CR2").
        assertThat(Stream.of("subgroups/0", "subgroups/1", "subgroups/2", "covariates/0", "covariates/1")
                        .mapToDouble(term -> fit.requiredAt("/" + term + "/se").asDouble())
                        .toArray())
                .containsExactly(
                        new double[] {0.586728964, 0.578832955, 0.565729107, 0.073171036, 0.026320159}, within(1e-6));
    }

    @Test
    void textBecomesIndicatorsAgainstTheFirstLevelByName() {
        JsonNode analysis =
                analyze(PLAIN, "--adjust-for age,town,kind --json").json().at("/analyses/0");
        assertThat(analysis.required("covariates").findValuesAsText("name"))
                .containsExactly("age", "town=north", "town=west", "kind=one");
        assertThat(analysis.at("/covariates/3/status").asText()).startsWith("dropped");
        assertThat(analyze(PLAIN, "--adjust-for age,town,kind").out())
                .containsPattern("town=west +-?\\d")
                .containsPattern("kind=one .* dropped");
    }

    @Test
    void missingCellsAndCellsThatAreNoNumberLeaveTheMemberOut() {
        String gaps = "E0,A,0,1,-99,west,0,one\nE0,B,0,1,30,NA,0,one\nE0,C,0,1,old,west,0,one\nE0,D,0,1,30,?,0,one\n";
        CommandRun run = analyze(PLAIN + gaps, "--adjust-for age,town --missing=-99,? --json");
        assertThat(run.finding("missing_covariate")).isEqualTo(4);
        assertThat(run.err()).contains("line 64: age is \"old\"");
        assertThat(fit(run)).isEqualTo(fit(analyze(PLAIN, "--adjust-for age,town --json")));
    }

    @Test
    void aWrongColumnIsRefused() {
        analyze(PLAIN, "--adjust-for agee").isRefused("--adjust-for: unknown column \"agee\"");
        analyze(PLAIN, "--adjust-for y").isRefused("--outcome and --adjust-for both name the column \"y\"");
        analyze(PLAIN, "--adjust-for age,age").isRefused("--adjust-for lists \"age\" twice");
        analyze(PLAIN, "--adjust-for alter").isRefused("is text with 60 levels");
        analyze(PLAIN, "--adjust-for index.age").isRefused("line 3: index \"E0\" has index.age");
    }

    @Test
    void aFolderGivesWhatTheFlatFileDoes() {
        StringBuilder enrollments = new StringBuilder("participant_id,role,Town,degree\nX,member,NA,\n");
        StringBuilder nominations = new StringBuilder("ego_id,alter_id\nE0,X\n");
        StringBuilder assignments = new StringBuilder("participant_id,arm\n");
        StringBuilder outcomes = new StringBuilder("participant_id,outcome,visit,value\nX,y,,1\nX,age,base,1\n");
        PLAIN.lines().skip(1).map(row -> row.split(",", -1)).forEach(cell -> {
            enrollments.append("%s,index,,\"%s,0\"\n%s,member,%s,\n".formatted(cell[0], cell[6], cell[1], cell[5]));
            nominations.append("%s,%s\n".formatted(cell[0], cell[1]));
            assignments.append("%s,%s\n".formatted(cell[0], cell[2]));
            outcomes.append("%s,y,,%s\n%s,age,Base,%s\n".formatted(cell[1], cell[3], cell[1], cell[4]));
        });
        Path protocol = Samples.write(
                folder.resolve("trial.yaml"),
                "trial: t\nanalyses: [{name: primary, outcome: y, adjust_for: [age@base, town=north, index.degree]}]");
        Samples.write(folder.resolve("enrollments.csv"), enrollments.toString());
        Samples.write(folder.resolve("nominations.csv"), nominations.toString());
        Samples.write(folder.resolve("assignments.csv"), assignments.toString());
        Samples.write(folder.resolve("outcomes.csv"), outcomes.toString());

        CommandRun run = CommandRun.of("analyze", folder, "--json");

        assertThat(run.finding("missing_covariate")).isEqualTo(1);
        assertThat(run.json().at("/analyses/0/df").asInt()).isEqualTo(18);
        assertThat(fit(run))
                .isEqualTo(fit(analyze(PLAIN.replace(",age,", ",age@base,"), "--json --protocol " + protocol)));
    }
}
