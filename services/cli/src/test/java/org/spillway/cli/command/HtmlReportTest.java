package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
    private static final String COLUMNS = "--ego ego --alter alter --arm arm --outcome y ";

    /** More egonetworks than are folded at a time, two of which share a member. */
    private static Path members(Path dir) throws IOException {
        StringBuilder rows = new StringBuilder("ego,alter,arm,y,age\nE0,shared,0,1,20\nE1,shared,1,1,21\n");
        for (int i = 0; i < 600; i++) {
            rows.append("E" + i + ",M" + i + "," + i % 2 + "," + i % 7 + "," + (20 + i % 10) + "\n");
        }
        return Files.writeString(dir.resolve("members.csv"), rows);
    }

    @Test
    void thePrintedCommandMakesTheSameFileWithEveryoneCounted(@TempDir Path dir) throws IOException {
        Path members = members(dir);
        String html = CommandRun.of("analyze", members, COLUMNS + "--baseline age --format html")
                .out();
        assertThat(html)
                .contains(
                        "600 indexes, 601 members named",
                        "<li>1 member: named by several indexes",
                        ">24.00<",
                        ">25.00<",
                        ">24.50<");
        assertThat(html)
                .contains("--baseline age --out trial-closed.html</code>")
                .doesNotContain(LocalDate.now(ZoneOffset.UTC).toString());
        Path out = dir.resolve("trial-closed.html");
        assertThat(CommandRun.of("analyze", members, COLUMNS + "--baseline age --out " + out)
                        .out())
                .isEmpty();
        assertThat(Files.readString(out)).isEqualTo(html);
    }

    @Test
    void aBaselineColumnMustBeThereAndDescribeTheIndex(@TempDir Path dir) throws IOException {
        Path members = members(dir);
        CommandRun.of("analyze", members, COLUMNS + "--baseline aeg").isRefused("--baseline", "aeg");
        CommandRun.of("analyze", members, COLUMNS + "--baseline ARM").isRefused("--arm and --baseline");
        CommandRun.of("analyze", members, "--ego ego --arm arm --outcome y --baseline alter")
                .isRefused("line 4", "\"M0\" here, but \"shared\" on line 2");
    }

    @Test
    void aReportIsNeverWrittenOverItsInput(@TempDir Path dir) throws IOException {
        Path members = members(dir);
        String before = Files.readString(members);
        CommandRun.of("analyze", members, COLUMNS + "--out " + members).isRefused("would replace");
        CommandRun.of("analyze", members, COLUMNS + "--out " + dir.resolve("no/r.html"))
                .isRefused("cannot write");
        assertThat(Files.readString(members)).isEqualTo(before);
    }
}
