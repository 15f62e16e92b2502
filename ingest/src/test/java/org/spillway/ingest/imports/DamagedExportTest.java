package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.input.InputException;

class DamagedExportTest extends Exports {
    private static final String MARKS = "\"',;:{}[]<>/&\\\n 0-_a";

    private void damage(ExportFormat format, String name, String text, String yaml) {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 150; i++) {
            StringBuilder damaged = new StringBuilder(text);
            int at = random.nextInt(text.length());
            switch (random.nextInt(3)) {
                case 0 -> damaged.setLength(at);
                case 1 -> damaged.delete(at, at + 1 + random.nextInt(20));
                default -> damaged.setCharAt(at, MARKS.charAt(random.nextInt(MARKS.length())));
            }
            Path file = write(name, damaged.toString());
            try {
                read(format, file, yaml);
                Mapping.parse(SubmissionReader.draft(format, file, warnings::add), "draft", Map.of());
            } catch (InputException e) {
                assertThat(e.getMessage()).as(damaged.toString()).doesNotStartWith("draft");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aDamagedExportIsReadOrRefusedAndNeverCrashes() {
        damage(ExportFormat.REDCAP, "r.csv", RedcapTest.RECORDS, RedcapTest.MAPPING);
        damage(ExportFormat.KOBO, "k.json", KoboTest.FIRST, KoboTest.MAPPING);
        damage(ExportFormat.ODK, "o.json", OdkTest.SUBMISSION, OdkTest.MAPPING);
        damage(ExportFormat.EGOWEB, "e.csv", EgoTablesTest.EGOWEB, "");
        damage(ExportFormat.NETWORK_CANVAS, "n.graphml", NetworkCanvasTest.GRAPH, "");
    }
}
