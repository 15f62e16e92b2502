package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EgoTablesTest extends Exports {
    static final String EGOWEB = """
            EgoID,Interview ID,sex,Alter Number,Alter Name,risk
            ann_1,10,f,1,Zelda,3
            ann_1,10,f,2,Yuri,-2
            ann_1,11,-1,1,Xena,0
            bo_2,12,m,-4,-4,-4
            """;

    @Test
    void egorNeedsNoMappingAndScopesAltersByEgo() {
        write("egos.csv", "\"egoID\";\"sex\"\n1;\"m\"\n2;\"w\"\n3;\"w\"\n");
        write("alters.csv", "\"egoID\";\"alterID\"\n\"1\";1\n\"2\";1\n");
        write("edges.csv", "egoID;Source;Target\n1;1;2\n");

        assertThat(facts(ExportFormat.EGOR, folder, ""))
                .containsExactly("index 1", "1 names 1#1", "index 2", "2 names 2#1", "index 3");
    }

    @Test
    void egoWebIsKeyedByInterviewAndKnowsItsMissingCodes() {
        assertThat(facts(
                        ExportFormat.EGOWEB,
                        write("study-ego-alter.csv", EGOWEB),
                        "index: {attributes: {sex: sex}}\nmembers: {outcomes: {risk: risk}}"))
                .containsExactly(
                        "index 10 {sex=f}",
                        "10 names 10#1",
                        "10#1 risk=3.0",
                        "10 names 10#2",
                        "index 11",
                        "11 names 11#1",
                        "11#1 risk=0.0",
                        "index 12 {sex=m}");
    }

    @Test
    void aCodeInPlaceOfAnAlterIsNoMemberHoweverItIsWritten() {
        Path file = write("s.csv", "EgoID,Alter Number\n1,\u22124\n2,-4.0\n3,0\n4,\n");

        assertThat(facts(ExportFormat.EGOWEB, file, "")).containsExactly("index 1", "index 2", "index 3", "index 4");
    }

    @Test
    void anUnlistedCodeGetsAWarning() {
        read(ExportFormat.EGOWEB, write("s.csv", EGOWEB), "missing: [-4]\nmembers: {outcomes: {risk: risk}}");

        assertThat(warnings).singleElement().asString().contains("risk has -2");
    }

    @Test
    void mappedIdsThatStartAgainUnderEachIndexNeedAScope() {
        Path file = write("alters.csv", "egoID,alterID,code\n1,1,a\n1,2,b\n2,1,a\n2,2,b\n");

        assertThatThrownBy(() -> read(ExportFormat.EGOR, file, "index:\nmembers: {id: code}"))
                .hasMessageContaining("scope: ego");
        assertThat(facts(ExportFormat.EGOR, file, "index:\nmembers: {id: code, scope: ego}"))
                .contains("2 names 2#a");
        assertThat(facts(ExportFormat.EGOR, file, "index:\nmembers: {id: code, scope: trial}"))
                .contains("2 names a");
        assertThat(facts(ExportFormat.EGOR, file, "index:\nmembers: {id: alterID}"))
                .contains("2 names 2#1");
    }

    @Test
    void twoEgosWithOneIdAndAnAlterOfNoEgoAreRefused() {
        write("alters.csv", "egoID,alterID\n2,1\n");
        write("egos.csv", "egoID,sex\n1,m\n1,w\n");
        assertThatThrownBy(() -> read(ExportFormat.EGOR, folder, ""))
                .hasMessageContainingAll("egos.csv line 3", "line 2");

        write("egos.csv", "egoID,sex\n1,m\n");
        assertThatThrownBy(() -> read(ExportFormat.EGOR, folder, "")).hasMessageContaining("alters.csv line 2");
    }
}
