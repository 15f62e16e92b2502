package org.spillway.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.spillway.cli.command.Spillway;

class DemoTest {
    @Test
    void theBestSetNarrowsFromSixToTheTrueBestAndNothingIsLeftBehind() {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();

        int status = Spillway.run(
                new String[] {"demo", "--exit", "--pace", "25"}, new PrintWriter(out), new PrintWriter(err), Map.of());

        assertThat(err.toString()).isEmpty();
        assertThat(status).isZero();
        assertThat(out.toString()).containsSubsequence("/#token=", "&trial=demo\n", "best set: ");
        List<String> updates = out.toString()
                .lines()
                .filter(line -> line.contains("best set: "))
                .toList();
        assertThat(updates.get(0)).contains("spillover -0.").endsWith("6 of 6");
        assertThat(updates.get(updates.size() - 1)).endsWith("1 of 6");
        assertThat(out.toString().replaceAll("\\s+", " "))
                .contains("ledger offset", "Indexes enrolled 2,400", "The best subgroup is women 30-44");
        Matcher folder = Pattern.compile("their data in (.+) \\.\\.\\.").matcher(out.toString());
        assertThat(folder.find()).isTrue();
        assertThat(Path.of(folder.group(1))).doesNotExist();
    }
}
