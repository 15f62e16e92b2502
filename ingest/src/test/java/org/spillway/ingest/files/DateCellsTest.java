package org.spillway.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;

class DateCellsTest {
    @TempDir
    Path folder;

    private List<String> read(byte[] table, ValueNotation.DateOrder order) throws IOException {
        ProblemList problems = new ProblemList();
        Table dates = Table.require(
                Files.write(folder.resolve("dates"), table), List.of("id", "at"), problems, warning -> {});
        DateCells cells = new DateCells(dates, 1, ZoneId.of("Africa/Nairobi"), order);
        List<String> times = new ArrayList<>();
        dates.forEach(row -> times.add(Times.instant(cells.read(row.cell(1))).toString()));
        problems.refuseIfAny();
        return times;
    }

    private List<String> read(ValueNotation.DateOrder order, String... cells) throws IOException {
        return read(("id;at\nx;" + String.join("\nx;", cells)).getBytes(UTF_8), order);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-01",
                "2026/3/1",
                "20260301",
                "01.03.2026",
                "1. 3. 2026",
                "46082",
                "1-Mar-2026",
                "March 1, 2026"
            })
    void aDateIsMidnightInTheProtocolsZone(String cell) throws IOException {
        assertThat(read(null, cell)).containsExactly("2026-02-28T21:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-01T15:00",
                "2026-03-01T12:00:00Z",
                "2026-03-01 12:00:00 UTC",
                "2026-03-01 13:00:00.000 +0100",
                "2026-03-01T07:00:00-05",
                "01.03.2026 15:00",
                "1 Mar 2026 3:00 pm",
                "46082,625",
                "2026-03-01T13:00+01:00[Europe/Paris]"
            })
    void aTimeKeepsItsOwnOffset(String cell) throws IOException {
        assertThat(read(null, cell)).containsExactly("2026-03-01T12:00:00Z");
    }

    @Test
    void theOrderOfDayAndMonthIsSettledByALaterRowOrByTheUser() throws IOException {
        assertThat(read(null, "03/04/2026 3:00", "25/04/2026")).startsWith("2026-04-03T00:00:00Z");
        assertThat(read(null, "03/04/2026 3:00", "04/25/2026")).startsWith("2026-03-04T00:00:00Z");
        assertThat(read(ValueNotation.DateOrder.MDY, "3/4/26 12:30 AM")).containsExactly("2026-03-03T21:30:00Z");
        assertThatThrownBy(() -> read(null, "03/04/2026"))
                .hasMessageContainingAll("line 2: at is \"03/04/2026\"", "--date-order");
        assertThatThrownBy(() -> read(null, "25/04/2026", "04/25/2026"))
                .hasMessageContainingAll("(line 2)", "(line 3)", "one order");
        assertThatThrownBy(() -> read(ValueNotation.DateOrder.DMY, "04/25/2026"))
                .hasMessageContaining("order dmy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"31.02.2026", "01.03.26", "2026", "1772359200", "2026-03-01 25:00", "10:00", "1 Foo 2026"})
    void whatIsNoDateIsRefused(String cell) {
        assertThatThrownBy(() -> read(null, cell))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 2", cell);
    }

    @Test
    void aWorkbookCountsFromItsOwnEpoch() throws IOException {
        Map<String, String> parts =
                Workbooks.parts("Data", Workbooks.sheet("id,at\nx,<c s='1'><v>44620.625</v></c>\nx,44620.625"));
        assertThat(read(Workbooks.zip(parts), null)).containsExactly("2022-02-28T12:00:00Z", "2022-02-28T12:00:00Z");
        parts.compute("xl/workbook.xml", (name, xml) -> xml.replace("date1904='0'", "date1904='1'"));
        assertThat(read(Workbooks.zip(parts), null)).containsExactly("2026-03-01T12:00:00Z", "2026-03-01T12:00:00Z");
    }
}
