package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;

class RedcapTest extends Exports {
    static final String RECORDS = """
            study_id,redcap_event_name,redcap_repeat_instrument,redcap_repeat_instance,phone,group,intake_complete,\
            member_id,risk,friend_complete
            007,base_arm_1,,,555 010 9999,2,2,,,
            007,base_arm_1,friend,1,,,,M1,"1,5",2
            007,m6_arm_1,friend,1,,,,M2,-99,2
            007,m6_arm_1,friend,2,,,,M1,"2,25",2
            7,base_arm_1,,,555 010 8888,1,2,,,
            """;
    static final String MAPPING = """
            missing: [-99]
            visits: {m6_arm_1: 6m}
            index: {id: study_id, arm: {question: group, treatment: 2, control: 1}}
            members: {from: friend, id: member_id, outcomes: {risk: risk}}
            """;

    @Test
    void repeatRowsAreMembersAndEventsAreVisits() {
        assertThat(facts(ExportFormat.REDCAP, write("r.csv", RECORDS), MAPPING))
                .containsExactly(
                        "index 007",
                        "007 in treatment",
                        "007 names M1",
                        "M1 risk@base_arm_1=1.5",
                        "M1 risk@6m=2.25",
                        "007 names M2",
                        "index 7",
                        "7 in control");
    }

    @Test
    void checkboxesOfAFormThatNobodyOpenedAreNoAnswer() {
        Path file = write("r.csv", """
                record_id,age,intake_complete,used___a,used___b,note,drugs_complete
                1,30,2,0,0,,0
                2,30,2,0,0,,2
                3,30,2,0,1,,0
                4,30,2,0,0,seen,0
                """);

        assertThat(facts(ExportFormat.REDCAP, file, "members: {id: record_id, outcomes: {a: used___a}}"))
                .containsExactly("2 a=0.0", "3 a=0.0", "4 a=0.0");
    }

    @Test
    void recordsMayBeIndexesOrTheMembersWhoCiteThem() {
        Path file = write("r.csv", "record_id,role,referrer,hiv\nE1,1,,\nM1,2,E1,yes\n");

        assertThat(facts(ExportFormat.REDCAP, file, """
                        index: {id: record_id, when: {role: 1}}
                        members: {id: record_id, when: {role: 2}, named_by: referrer, outcomes: {hiv: hiv}}
                        """)).containsExactly("index E1", "E1 names M1", "M1 hiv=1.0");
    }

    @Test
    void aFormMayHaveQuestionsForEachOfSeveralMembers() {
        Path file = write("r.csv", "record_id,f1,f1_y,f2,f2_y\nE1,M1,1,M2,2\nE2,M3,3,,\n");

        assertThat(facts(ExportFormat.REDCAP, file, """
                        index: {id: record_id, enroll: false}
                        members:
                          - {id: f1, outcomes: {y: f1_y}}
                          - {id: f2, outcomes: {y: f2_y}}
                        """))
                .containsExactly("E1 names M1", "M1 y=1.0", "E1 names M2", "M2 y=2.0", "E2 names M3", "M3 y=3.0");
        assertThat(warnings).isEmpty();
    }

    @Test
    void anAttributeThatDiffersBetweenEventsNeedsItsEvent() {
        Path file = write("r.csv", "record_id,redcap_event_name,job\n1,a_arm_1,yes\n1,b_arm_1,no\n");

        assertThatThrownBy(() -> read(ExportFormat.REDCAP, file, "index: {id: record_id, attributes: {job: job}}"))
                .hasMessageContainingAll("line 3", "line 2", "when");
        assertThat(facts(ExportFormat.REDCAP, file, """
                        index: {id: record_id, attributes: {job: {question: job, when: {redcap_event_name: a_arm_1}}}}
                        """)).containsExactly("index 1 {job=yes}");
    }

    @Test
    void aCommaThatMayMarkThousandsNeedsTheMappingsWord() {
        Path file = write("r.csv", "record_id,y,kg\n1,\"1,234\",\"70,5\"\n");
        String members = "members: {id: record_id, attributes: {kg: kg}, outcomes: {y: y}}";

        assertThatThrownBy(() -> read(ExportFormat.REDCAP, file, members))
                .hasMessageContainingAll("line 2", "decimal: comma");
        assertThat(facts(ExportFormat.REDCAP, file, "decimal: comma\n" + members))
                .containsExactly("member 1 {kg=70.5}", "1 y=1.234");
    }

    @Test
    void armsInDigitsNeedTheirCodes() {
        Path file = write("r.csv", "record_id,arm\n1,1\n");

        assertThatThrownBy(() -> read(ExportFormat.REDCAP, file, "index: {id: record_id, arm: arm}"))
                .hasMessageContainingAll("line 2", "treatment: and control:");
    }

    @Test
    void aFileWithoutItsHeaderShowsNoAnswer() {
        Path file = write("r.csv", RECORDS.substring(RECORDS.indexOf('\n') + 1));

        assertThatThrownBy(() -> read(ExportFormat.REDCAP, file, MAPPING))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("555 010");
    }

    @Test
    void theDataDictionaryBesideTheRecordsIsPassedOver() {
        write("dictionary.csv", "\"Variable / Field Name\",Form Name,Field Label\nrecord_id,intake,Record ID\n");
        write("records.csv", "record_id,age\n1,30\n");

        assertThat(facts(ExportFormat.REDCAP, folder, "index: {id: record_id}")).containsExactly("index 1");
        assertThat(warnings).isEmpty();
    }

    @Test
    void theApiGivesWhatTheFileGives() {
        String mapping = "index: {id: record_id, outcomes: {y: y}}";
        JsonNode rows =
                Json.read("[{\"record_id\":\"01\",\"y\":\"2,5\"},{\"record_id\":\"1\",\"y\":\"\"}]", JsonNode.class);

        assertThat(SubmissionReader.redcap(rows, mapping(mapping), warnings::add))
                .isEqualTo(read(ExportFormat.REDCAP, write("r.csv", "record_id;y\n01;2,5\n1;\n"), mapping))
                .extracting(Submission::id)
                .containsExactly("01", "1");
    }
}
