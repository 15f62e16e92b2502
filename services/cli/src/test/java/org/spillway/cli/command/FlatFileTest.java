package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.cli.command.Samples.COLUMNS;
import static org.spillway.cli.command.Samples.HEADER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatFileTest {
    private static final String PLAIN = Samples.flat(16);

    @TempDir
    Path folder;

    private CommandRun run(String text, String options) {
        return CommandRun.of("analyze", Samples.write(folder.resolve("members.csv"), text), options + " --json");
    }

    private CommandRun analyze(String text, String options) {
        return run(text, COLUMNS + " " + options);
    }

    private CommandRun analyze(String text) {
        return analyze(text, "");
    }

    @Test
    void anIndexThatContradictsItselfIsRefusedWithBothLines() {
        analyze(HEADER + "E1,M1,1,a,1\nE1,M2,0,a,1\nE1,M3,1,b,1\nE1,M1,1,a,2\n")
                .isRefused(
                        "line 3: index \"E1\" is in the arm control here, but in treatment on line 2",
                        "line 4: index \"E1\" is in the subgroup \"b\" here, but in \"a\" on line 2",
                        "line 5: member \"M1\" of index \"E1\" has the outcome 2 here, but 1 on line 2");
        analyze("ego,alter,arm,site,y,own\nE1,M1,1,a,1,3\nE1,M2,1,a,1,4\n", "--ego-outcome own")
                .isRefused("line 3: index \"E1\" has the own outcome 4 here, but 3 on line 2");
    }

    @Test
    void anArmAndSubgroupNeedBeOnOnlyOneOfAnIndexsRows() {
        assertThat(analyze(PLAIN.replace("M0,0,Zürich", "M0,,")).json())
                .isEqualTo(analyze(PLAIN).json());
    }

    @Test
    void gapsAndBadValuesAreFindings() {
        CommandRun run = analyze(
                HEADER + "E1,M1,,a,1\nE2,M2,1,,1\nE3,M3,1,a,7\nE4,,0,a,\nE5,NA,0,a,NA\nE6,M6,0,a,TRUE\n",
                "--type binary");
        assertThat(List.of(run.finding("unassigned_index"), run.finding("missing_subgroup"), run.finding("bad_value")))
                .containsOnly(1L);
        assertThat(run.count("indexes")).isEqualTo(6);
        assertThat(run.count("members")).isEqualTo(4);
    }

    @Test
    void aHeaderAloneGivesAWaitingReport() {
        assertThat(analyze(HEADER).json().path("status").asText()).startsWith("waiting");
    }

    @Test
    void idsAreText() {
        CommandRun run = analyze(HEADER + "007,001017,1,a,1\n7,1017,0,a,1\n");
        assertThat(run.count("participants")).isEqualTo(4);
        assertThat(run.json().path("findings")).isEmpty();
    }

    @Test
    void overlapFirstKeepsAMemberWithTheirFirstRow() {
        String kept = PLAIN + "E9,S,1,Zürich,5\n";
        CommandRun run = analyze(kept + "E0,S,0,Zürich,5\nE9,S,1,Zürich,5\n", "--overlap first");
        assertThat(run.finding("overlap")).isEqualTo(1);
        assertThat(run.finding("conflict")).isZero();
        ObjectNode both = (ObjectNode) run.json().at("/analyses/0");
        ObjectNode one = (ObjectNode) analyze(kept, "--overlap first").json().at("/analyses/0");
        // The sensitivity analysis shows the other rule, under which the files differ.
        both.remove("sensitivity");
        one.remove("sensitivity");
        assertThat(both).isEqualTo(one);
        assertThat(analyze(kept + "E0,S,0,Zürich,6\n").finding("conflict")).isEqualTo(1);
    }

    @Test
    void peopleSharedAcrossALongFileAreCountedAsInAFolder() {
        String text = Samples.flat(2000)
                .replace("M3999,", "M0,")
                .replace("M3000,", "E5,")
                .replace("M7,", "E1900,")
                .replace("M41,", "E20,")
                .replaceAll("(,M0,.*,).*", "$11.5");
        CommandRun flat = analyze(text);
        assertThat(List.of(flat.finding("overlap"), flat.finding("index_nominated"), flat.finding("self_nomination")))
                .containsExactly(1L, 2L, 1L);
        assertThat(flat.json())
                .isEqualTo(CommandRun.of("analyze", Samples.folder(folder.resolve("trial"), text), "--json")
                        .json());
    }

    @Test
    void memberIdsThatRestartNeedAScope() {
        String restarting = PLAIN.replaceAll("M\\d*[02468],", "1,").replaceAll("M\\d+,", "2,");
        analyze(restarting).isRefused("line 4", "--alter-scope ego");
        analyze(restarting.replace("E3,2,", "E3,3,")).isRefused("--alter-scope ego");
        assertThat(analyze(restarting, "--alter-scope ego").json())
                .isEqualTo(analyze(PLAIN).json());
        assertThat(analyze(restarting, "--alter-scope trial").finding("overlap"))
                .isEqualTo(2);
    }

    @Test
    void membersNumberedApartFromIndexesGetAWarning() {
        assertThat(analyze(PLAIN.replaceAll("[EM](\\d)", "$1")).err()).contains("--alter-scope ego");
    }

    @Test
    void madeUpMemberIdsAreNobodyElses() {
        CommandRun run = run(
                "ego,arm,y\nA,1,1\nA,1,1\nA#1,0,2\nA#1#,0,3\n" + "x".repeat(256) + ",1,1\n",
                "--ego ego --arm arm --outcome y");
        assertThat(run.count("members")).isEqualTo(5);
        assertThat(run.json().path("findings")).isEmpty();
        assertThat(analyze(HEADER + "a#b,c,1,s,1\na,b#c,1,s,1\n", "--alter-scope ego")
                        .count("members"))
                .isEqualTo(2);
    }

    @Test
    void treatedSaysWhichOfTwoArmsIsWhich() {
        String coded = PLAIN.replace(",1,", ",2,").replace(",0,", ",1,");
        assertThat(analyze(coded, "--treated 2").json())
                .isEqualTo(analyze(PLAIN).json());
        analyze(coded, "--treated 3").isRefused("line 4", "neither --treated \"3\" nor \"1\" (line 2)");
        assertThat(analyze(HEADER + "E1,M1,A,a,1\n", "--treated B").err()).contains("everyone was read as control");
        assertThat(analyze(HEADER + "E1,M1,placebo,a,1\nE2,M2,control,a,1\n").err())
                .contains("read as one arm");
    }

    @Test
    void codesAreMissingOnlyWhenListed() {
        String coded = PLAIN + "E0,X1,0,Zürich,-99\nE0,X2,0,Zürich,-99.0\nE0,X3,0,Zürich,n/a\nE0,X4,0,Zürich,.\n";
        assertThat(analyze(coded).err()).contains("y is -99 in 2 rows", "--missing=-99");
        CommandRun run = analyze(coded + "E0,X5,0,Zürich,Refused\n", "--missing -99,refused");
        assertThat(run.err()).isEmpty();
        assertThat(run.count("members") - run.count("outcomes")).isEqualTo(5);
        assertThat(analyze(HEADER + "E1,M1,1,a,0\nE1,M2,1,a,30\nE1,M3,1,a,-2\n").err())
                .contains("--missing=-2");
        assertThat(analyze(PLAIN + "E0,X1,0,Zürich,-1\n").err()).isEmpty();
    }

    @Test
    void aSubgroupsSpellingDoesNotDependOnRowOrder() {
        assertThat(analyze(HEADER + "E1,M1,1,Old,1\nE2,M2,1,OLD,1\n").subgroups())
                .containsExactly("Old");
        assertThat(analyze(HEADER + "E2,M2,1,OLD,1\nE1,M1,1,Old,1\n").subgroups())
                .containsExactly("Old");
    }

    @Test
    void subgroupColumnsAreCrossed() {
        CommandRun run = run(
                "ego,arm,y,age,sex\nA,1,1,old,f\nB,1,1,old,m\n", "--ego ego --arm arm --outcome y --subgroup age,sex");
        assertThat(run.subgroups()).containsExactly("old/f", "old/m");
    }

    @Test
    void theLimitsOnMembersAndSubgroupsAreRefusals() {
        assertThat(analyze(rows(1000, "E1,M%d,1,a,1\n")).count("members")).isEqualTo(1000);
        analyze(rows(1001, "E1,M%d,1,a,1\n")).isRefused("line 1002: index \"E1\" has 1001 members; the limit is 1000");
        assertThat(analyze(rows(64, "E%1$d,M%1$d,1,s%1$d,1\n")).subgroups()).hasSize(64);
        analyze(rows(65, "E%1$d,M%1$d,1,s%1$d,1\n")).isRefused("65 subgroups; the limit is 64");
    }

    private static String rows(int count, String pattern) {
        return HEADER + IntStream.range(0, count).mapToObj(pattern::formatted).collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--alpha 2|--alpha is 2.0",
                "--allocation 1|--allocation is 1.0",
                "--allocation NaN|expected a number",
                "--planned 0|--planned is 0",
                "--subgroup a,b,c,d|--subgroup has 5 entries",
                "--se robust|expected model, sandwich or sandwich-kc",
                "--ego-outcome Y|--outcome and --ego-outcome both name",
                "--trial a/b|the trial id is",
                "--format csv|--json and --format csv disagree",
                "--alhpa 0.1|--alpha"
            })
    void aBadOptionIsNamed(String option, String message) {
        analyze(PLAIN, option).isRefused(message);
    }
}
