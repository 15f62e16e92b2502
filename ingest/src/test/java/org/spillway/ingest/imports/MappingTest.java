package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spillway.ingest.imports.mapping.Mapping;

class MappingTest extends Exports {
    private static final Map<String, String> KEY = Map.of("SPILLWAY_ID_KEY", "0123456789abcdef");

    @Test
    void aMisspeltKeyIsRefusedWithItsLine() {
        assertThatThrownBy(() -> mapping("index:\n  id: a\n  atributes: {b: b}"))
                .hasMessage("map.yaml line 4: unknown key \"atributes\"; did you mean \"attributes\"?");
    }

    @Test
    void theVersionMustBeKnown() {
        assertThatThrownBy(() -> Mapping.parse("index:", "m", Map.of())).hasMessageContaining("version is missing");
        assertThatThrownBy(() -> Mapping.parse("version: 2\nindex:", "m", Map.of()))
                .hasMessageContaining("expected 1");
    }

    @Test
    void recodingCoversEveryAnswer() {
        String yaml = "members: {id: id, outcomes: {y: {question: q, recode: {Often: 2, never: 0, unsure: }}}}";

        assertThat(facts(ExportFormat.REDCAP, write("r.csv", "id,q\n1,often\n2,never\n3,unsure\n4,NA\n"), yaml))
                .containsExactly("1 y=2.0", "2 y=0.0");
        assertThatThrownBy(() -> read(ExportFormat.REDCAP, write("r.csv", "id,q\n1,daily\n"), yaml))
                .hasMessageContaining("line 2: q is \"daily\"");
    }

    @Test
    void aMissingCodeDoesNotSwallowThePersonWithThatId() {
        assertThat(facts(
                        ExportFormat.REDCAP,
                        write("r.csv", "id,y\n99,99\n"),
                        "missing: [99]\nindex: {id: id, outcomes: {y: y}}"))
                .containsExactly("index 99");
    }

    @Test
    void aPersonHasOneHashAsIndexAndAsMember() {
        Path file = write("r.csv", "id,friend\nE1,E2\nE2,\n");
        Mapping mapping = Mapping.parse("version: 1\nhash_ids: true\nindex: {id: id}\nmembers: {id: friend}", "m", KEY);

        List<Submission> submissions = SubmissionReader.read(ExportFormat.REDCAP, file, mapping, warnings::add);

        // From: printf E1 | openssl dgst -sha256 -hmac 0123456789abcdef
        String first = "c59f6cea791a3d3751be630d0e0ba41f";
        String second = "e4b231c03166dbd50fd98315c2164d64";
        assertThat(brief(SubmissionChanges.replacing(List.of(), submissions)))
                .containsExactly("index " + first, first + " names " + second, "index " + second);
        assertThat(submissions.get(0).id())
                .isEqualTo(SubmissionReader.submissionId("E1", mapping))
                .hasSize(32);
    }

    @Test
    void theKeyComesOnlyFromTheEnvironment() {
        assertThatThrownBy(() -> mapping("hash_ids: true\nindex:")).hasMessageContaining("line 2: hash_ids needs");
        assertThatThrownBy(() -> mapping("hash_ids: my-long-secret-key\nindex:"))
                .hasMessageContaining("true or false")
                .hasMessageNotContaining("secret-key");
    }
}
