package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables as R, pandas and spreadsheets save them give the report of the plain one, or name what is in doubt. */
class SavedTablesTest {
    private static final String COLUMNS = "--ego ego --alter alter --arm arm --outcome y --subgroup g --json";
    private static final String PLAIN = IntStream.range(0, 48)
            .mapToObj(m -> "%d,M%d,%d,%d,%d\n".formatted(m / 2 + 1, m, m / 2 % 2, m / 4 % 2 + 1, m * m % 11))
            .collect(Collectors.joining("", "ego,alter,arm,g,y\n", ""));

    @TempDir
    Path folder;

    private CommandRun analyze(String text, String more) {
        return CommandRun.of("analyze", Samples.write(folder.resolve("members.csv"), text), COLUMNS + more);
    }

    private JsonNode plain() {
        return analyze(PLAIN, "").json().get("analyses");
    }

    @Test
    void aRowOfTotalsCodesWithAPointAndRsRowNamesChangeNothing() {
        int[] row = {0};
        String byR = PLAIN.lines()
                .map(line -> (row[0]++ == 0 ? "" : "\"" + row[0] + "\" ") + "\"" + line.replace(",", "\" \"") + "\"\n")
                .collect(Collectors.joining());

        for (String saved : List.of(PLAIN + "Total,,24,,240\n", PLAIN.replace("M1,0,1,", "M1,0.0,1.0,"), byR)) {
            assertThat(analyze(saved, "").json().get("analyses")).isEqualTo(plain());
        }
    }

    @Test
    void idsThatLookAlikeArePointedOut() {
        assertThat(analyze(PLAIN.replace("7,M13,", "7.0,M13,"), "").err()).contains("\"7\" and \"7.0\"");
    }

    @Test
    void theVisitsOfALongFileAreNeverPooled() {
        String rows = PLAIN.substring(PLAIN.indexOf('\n') + 1);
        String visits = "ego,alter,arm,g,y,visit\n" + rows.replace("\n", "7,12m\n") + rows.replace("\n", ",6m\n");

        assertThat(analyze(visits, " --visit 6m").json().at("/analyses/0/overall"))
                .isEqualTo(plain().at("/0/overall"));
        analyze(visits, " --visit 3m").isRefused("6m", "--visit");
    }

    @Test
    void aStatisticalProgramsFileIsNamed() {
        analyze("<stata_dta><header>\0\0", "").isRefused("Stata");
        analyze("$FL2@(#) SPSS DATA FILE\0\0", "").isRefused("SPSS");
    }

    @Test
    void aRedcapExportIsReadWithRsBlanksAndWithItsIdMoved() {
        Path mapping = Samples.write(
                folder.resolve("m.yaml"), "version: 1\nmembers: {id: record_id, outcomes: {uses: kit___1}}");
        for (String export : List.of(
                "record_id,note,kit___1,later_complete\nP1,NA,0,0\nP2,x,1,2\n",
                "note,kit___1,later_complete,record_id\n,0,0,P1\nx,1,2,P2\n")) {
            JsonNode events = CommandRun.of(
                            "import",
                            "redcap",
                            Samples.write(folder.resolve("e.csv"), export).toString(),
                            "--mapping=" + mapping,
                            "--json")
                    .json();

            assertThat(events)
                    .filteredOn(event -> event.has("outcome"))
                    .singleElement()
                    .asString()
                    .contains("P2");
        }
    }
}
