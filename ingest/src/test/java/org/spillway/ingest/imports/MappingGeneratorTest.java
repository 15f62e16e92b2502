package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spillway.ingest.imports.mapping.Mapping;

class MappingGeneratorTest extends Exports {
    private List<String> drafted(ExportFormat format, Path path) {
        String draft = SubmissionReader.draft(format, path, warnings::add);
        assertThat(draft).doesNotContain("Zelda", "555 010", "+1555", "M1", "10.123");
        return brief(SubmissionChanges.replacing(
                List.of(),
                SubmissionReader.read(format, path, Mapping.parse(draft, "draft", Map.of()), warnings::add)));
    }

    @Test
    void theDraftForEachAppWorksAsItIs() {
        assertThat(drafted(ExportFormat.REDCAP, write("r.csv", RedcapTest.RECORDS)))
                .contains("007 names M1", "M1 risk@m6_arm_1=2.25");
        assertThat(drafted(ExportFormat.KOBO, write("k.json", KoboTest.FIRST))).contains("11 names M1", "M1 risk=2.0");
        assertThat(drafted(ExportFormat.ODK, write("o.json", OdkTest.SUBMISSION)))
                .contains("uuid:1 names M2");
        assertThat(drafted(ExportFormat.EGOWEB, write("e.csv", EgoTablesTest.EGOWEB)))
                .contains("index 10 {sex=f}", "10#1 risk=3.0")
                .noneMatch(fact -> fact.startsWith("member") || fact.startsWith("10 risk"));
        assertThat(drafted(ExportFormat.NETWORK_CANVAS, write("n.graphml", NetworkCanvasTest.GRAPH)))
                .contains("e1#u1 risk=2.5");
    }

    @Test
    void personalAnswersAreNeverPickedWhateverTheirQuestionIsCalled() {
        Path file = write("k.json", """
                {"_id":1,"study_id":"+15550109999","participant_id":"Zelda","site":"10.12345 20.12345 0 5",
                 "phone_score":"3","arm":"control","odd: #name\\n":"x"}""");

        assertThat(drafted(ExportFormat.KOBO, file)).containsExactly("index 1", "1 in control");
    }

    @Test
    void aFollowUpFormIsAboutAMember() {
        assertThat(drafted(ExportFormat.KOBO, write("k.json", "{\"_id\":1,\"member_id\":\"M1\",\"score\":\"4\"}")))
                .containsExactly("M1 score=4.0");
    }
}
