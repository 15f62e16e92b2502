package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.cli.command.Samples.COLUMNS;
import static org.spillway.cli.command.Samples.HEADER;
import static org.spillway.ingest.files.Workbooks.parts;
import static org.spillway.ingest.files.Workbooks.sheet;
import static org.spillway.ingest.files.Workbooks.zip;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.ingest.files.Workbooks;

class WorkbookTest {
    private static final String PLAIN = Samples.flat(16);

    @TempDir
    Path folder;

    private CommandRun analyze(byte[] bytes, String options) {
        return CommandRun.of(
                "analyze", Samples.write(folder.resolve("members.xlsx"), bytes), COLUMNS + " --json " + options);
    }

    private CommandRun analyze(String csv) {
        return analyze(Workbooks.of(csv), "");
    }

    private JsonNode asText(String csv) {
        return CommandRun.of("analyze", Samples.write(folder.resolve("members.csv"), csv), COLUMNS + " --json")
                .json();
    }

    @Test
    void aWorkbookGivesTheReportOfItsCsv() {
        String dressed = "Title\n\n"
                + PLAIN.replace(",1,", ",<c t='b'><v>1</v></c>,")
                        .replace(",0,", ",<c t='b'><v>0</v></c>,")
                        .replace("Oslo", "<c t='s'><v>0</v></c>")
                        .replace("Zürich", "<c t='str'><f>A1</f><v> Zürich</v></c>")
                        .replaceAll(",(-?\\d\\.\\d+)\n", ",<c s='4'><f>1+1</f><v>$1</v></c>,,a note\n");
        assertThat(analyze(dressed).json()).isEqualTo(asText(PLAIN));
    }

    @Test
    void numericIdsReadAsTheyAreShown() {
        CommandRun run = analyze(HEADER + """
                <c s='3'><v>7</v></c>,<c s='2'><v>1017</v></c>,1,a,1
                E007,<c><v>1.017E3</v></c>,1,a,2
                E007,001017,1,a,1
                E007,1017,1,a,2
                """);
        assertThat(run.json()).isEqualTo(asText(HEADER + "E007,001017,1,a,1\nE007,1017,1,a,2\n"));
        assertThat(run.count("outcomes")).isEqualTo(2);
    }

    @Test
    void whatASpreadsheetHasSpoiltIsRefusedWithItsRow() {
        analyze(HEADER + """
                E1,M1,1,a,<c t='e'><f>1/0</f><v>#DIV/0!</v></c>
                E2,M2,1,<c t='e'><v>#REF!</v></c>,1
                <c t='e'><v>#N/A</v></c>,M3,1,a,1
                E4,M4,1,a,<c s='1'><v>46082</v></c>
                E5,M5,1,a,<c><f>A1</f><v/></c>
                E6,12345678901234500,1,a,1
                """)
                .isRefused(
                        "sheet \"Data\" line 2: y is \"#DIV/0!\"",
                        "line 3: site is \"#REF!\"",
                        "line 4: ego is \"#N/A\"",
                        "line 5: y is \"2026-03-01\"",
                        "line 6: column 5 has a formula with no saved result",
                        "line 7: alter is \"1.23456789012345E+16\", a long id");
    }

    @Test
    void aFormulaThatGivesEmptyTextIsMissing() {
        assertThat(analyze(PLAIN + "E0,X,0,Zürich,<c t='str'><f>A1</f><v></v></c>")
                        .json())
                .isEqualTo(asText(PLAIN + "E0,X,0,Zürich,"));
    }

    @Test
    void blankFormulasBelowTheDataArePassedOver() {
        CommandRun run = analyze(PLAIN + ",,,,<c t='str'><f>A99</f><v></v></c>\n".repeat(3));

        assertThat(run.json()).isEqualTo(asText(PLAIN));
    }

    @Test
    void aCellMergedDownwardsHoldsForItsRowsAndHiddenRowsAreRead() {
        String xml = sheet(HEADER + "E1,M1,1,a,1\n,M2,1,a,2\nE2,M3,0,a,3")
                .replace("<row r='4'", "<row hidden='1' r='4'")
                .replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref='A2:A3'/></mergeCells>");
        CommandRun run = analyze(zip(parts("Data", xml)), "");
        assertThat(run.json()).isEqualTo(asText(HEADER + "E1,M1,1,a,1\nE1,M2,1,a,2\nE2,M3,0,a,3"));
        assertThat(run.err()).contains("hidden or filtered rows (1)");
    }

    @Test
    void theSheetIsTheOnlyOneWithTheColumnsOrTheOneAskedFor() {
        CommandRun notes = analyze(zip(parts("Notes", sheet("Read me"), "Empty", sheet(""), "Data", sheet(PLAIN))), "");
        assertThat(notes.json()).isEqualTo(asText(PLAIN));
        assertThat(notes.err()).contains("\"Data\" was read, and not \"Notes\".");

        byte[] waves = zip(parts("Pilot", sheet(Samples.flat(2)), "Main", sheet(PLAIN)));
        analyze(waves, "").isRefused("\"Pilot\", \"Main\"", "--sheet");
        analyze(waves, "--sheet Mian2").isRefused("unknown sheet");
        assertThat(analyze(waves, "--sheet main").count("outcomes")).isEqualTo(32);
        assertThat(analyze(waves, "--sheet 1").count("outcomes")).isEqualTo(4);
        analyze(PLAIN.getBytes(UTF_8), "--sheet 1").isRefused("--sheet is for a workbook");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        analyze(HexFormat.of().parseHex("d0cf11e0a1b11ae10000"), "").isRefused(".xls workbook", "Save it as .xlsx");
        analyze(zip(Map.of("content.xml", "<a/>")), "").isRefused("(.ods)");
        analyze(zip(Map.of("members.csv", PLAIN)), "").isRefused("unpack it, and give the table inside");
        analyze(Arrays.copyOf(Workbooks.of(PLAIN), 900), "").isRefused("damaged or cut short");
    }

    @Test
    void aFolderAndATableOfEstimatesMayBeWorkbooks() throws IOException {
        Path trial = Samples.folder(folder.resolve("trial"), PLAIN);
        JsonNode plain = CommandRun.of("analyze", trial, "--json").json();
        for (String table : List.of("enrollments", "nominations", "assignments", "outcomes")) {
            Path csv = trial.resolve(table + ".csv");
            Samples.write(
                    trial.resolve(table + ".xlsx"),
                    Workbooks.of(Files.readString(csv).replace(",y,", ",Y,")));
            Files.delete(csv);
        }
        assertThat(CommandRun.of("analyze", trial, "--json").json()).isEqualTo(plain);

        String estimates = "subgroup,estimate,se\na,1.5,0.25\nb,0.5,0.5\n";
        assertThat(CommandRun.of(
                                "mcb",
                                Samples.write(folder.resolve("e.xlsx"), Workbooks.of(estimates)),
                                "--json --sheet Data")
                        .json())
                .isEqualTo(CommandRun.of("mcb", Samples.write(folder.resolve("e.csv"), estimates), "--json")
                        .json());
    }
}
