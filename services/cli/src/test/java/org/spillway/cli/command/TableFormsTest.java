package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.spillway.cli.command.Samples.COLUMNS;
import static org.spillway.cli.command.Samples.HEADER;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormsTest {
    private static final String PLAIN = Samples.flat(16);

    @TempDir
    Path folder;

    private CommandRun analyze(byte[] bytes, String options) {
        return CommandRun.of(
                "analyze", Samples.write(folder.resolve("members.csv"), bytes), COLUMNS + " --json " + options);
    }

    private CommandRun analyze(String text) {
        return analyze(text.getBytes(UTF_8), "");
    }

    static Stream<Named<String>> forms() {
        List<String> rows = new ArrayList<>(PLAIN.lines().skip(1).toList());
        Collections.shuffle(rows, new Random(1));
        return Stream.of(
                named("byte-order mark", "\ufeff" + PLAIN),
                named("semicolons", PLAIN.replace(',', ';')),
                named("tabs", PLAIN.replace(',', '\t')),
                named("decimal commas", PLAIN.replace(',', ';').replace('.', ',')),
                named("quoted decimal commas", PLAIN.replaceAll("(-?\\d)\\.(\\d+)", "\"$1,$2\"")),
                named("CRLF", PLAIN.replace("\n", "\r\n")),
                named("CR", "Title\r" + PLAIN.replace("\n", "\r")),
                named("titles", "sep=,\n\"STEP\" export; by arm, site\n,,,,\n\n" + PLAIN),
                named("empty rows", PLAIN.replace("\n", "\n\n,,,,\n")),
                named("trailing columns", PLAIN.replace("\n", ",,\n")),
                named("one trailing separator", PLAIN.replace("\nE3,M7", ",\nE3,M7")),
                named("row names", PLAIN.replaceAll("(?m)^E", "1,E").replace("ego,", "\"\",ego,")),
                named("spaces", PLAIN.replace(",", " ,\u00a0")),
                named("spaces around quotes", PLAIN.replaceAll("[^,\n]+", " \"$0\" ")),
                named("header case", PLAIN.replace(HEADER, HEADER.toUpperCase(Locale.ROOT))),
                named("label case", PLAIN.replace("M4,0,Oslo", "M4,0,OSLO")),
                named("decomposed accent", PLAIN.replace("M0,0,Zürich", "M0,0,Zu\u0308rich")),
                named("arm words", PLAIN.replace(",1,", ",Intervention,").replace(",0,", ",placebo,")),
                named("arms as decimals", PLAIN.replace(",1,", ",1.0,").replace(",0,", ",0.0,")),
                named("typeset minus", PLAIN.replace('-', '\u2212')),
                named("note over two lines", PLAIN.replace("\n", ",\"a, b\nc\"\n")),
                named("any order", HEADER + String.join("\n", rows)),
                named("joined to itself", PLAIN + "\ufeff" + PLAIN));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameReport(String text) {
        JsonNode plain = analyze(PLAIN).json();
        assertThat(plain.path("status").asText()).isEqualTo("ok");
        assertThat(analyze(text).json()).isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void everyEncodingGivesTheSameReport(String charset) {
        CommandRun run = analyze(PLAIN.getBytes(Charset.forName(charset)), "");
        assertThat(run.json()).isEqualTo(analyze(PLAIN).json());
        assertThat(run.err().contains("read as Windows-1252")).isEqualTo(charset.startsWith("windows"));
    }

    @Test
    void anAccentOnTheLastLineOfALongFileSettlesItsEncoding() {
        String text = Samples.flat(5000).replace("Zürich", "Bern") + "X,Y,1,Tromsø,1\n";
        assertThat(analyze(text.getBytes(Charset.forName("windows-1252")), "").subgroups())
                .contains("Tromsø");
        assertThat(analyze(text).subgroups()).contains("Tromsø");
    }

    @Test
    void mixedEncodingsAndOtherFormatsAreRefused() {
        byte[] bytes = (HEADER + "E1,M1,1,Zürich,1\r\nE2,M2,1,Troms?").getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xf8;
        analyze(bytes, "").isRefused("line 3", "mixes encodings");
        analyze("PK\3\4rest").isRefused("damaged or cut short");
        analyze(PLAIN + "\0\0").isRefused("line 34", "zero byte");
        analyze("\n \n").isRefused("is empty");
    }

    @Test
    void manyProblemsAreNamedAtOnceWithTheirTrueLines() {
        analyze(
                        "Title\n\n" + HEADER
                                + "E1,M1,1,\"a\nb\",<5\nE2,M2,1,a,12 kg\n\nE3,M3,2,a,1\nE4,M4,1,a\nE5,M5,1,a,1,5\n,M6,1,a,1\nE7,M7,1,a,Infinity\nE8,M8,1,a,1e16\n")
                .isRefused(
                        "members.csv line 4: y is \"<5\"",
                        "line 6: y is \"12 kg\"",
                        "line 8: arm is \"2\"; expected 0/1 or treatment/control. Use --treated",
                        "line 9: has 4 cells",
                        "line 10: has 6 cells",
                        "line 11: ego is empty",
                        "line 12: y is \"Infinity\"",
                        "line 13: y is 1.0E16");
    }

    @Test
    void aRepeatedProblemIsCountedAndNotListed() {
        CommandRun run = analyze(PLAIN.replace(",1,", ",B,"));
        run.isRefused("and 11 more problems");
        assertThat(run.err().lines()).hasSize(6);
    }

    @Test
    void strayQuotesNeverSwallowRows() {
        analyze("Title\n" + HEADER + "E1,M1,1,a,1\nE2,M2,1,\"a,1\nE3,M3,1,a,1\n")
                .isRefused("line 4: a quote is not closed");
        analyze(HEADER + "E1,M1,1,\"a,1\nE2,M2,1,a,1\nE3,M3,1,a\",1\n").isRefused("line 2: a quote opens here");
    }

    @Test
    void aDecimalCommaCannotSlipIntoAnEmptyLastColumn() {
        analyze("ego,alter,arm,site,y,note\nE1,M1,1,a,2,\nE2,M2,1,a,1,5,\n").isRefused("line 3: has 7 cells");
    }

    @Test
    void rowsAboveTheHeaderAreNotTakenForATitle() {
        analyze("E0,M0,1,a,2.5\n" + HEADER + "E1,M1,1,a,1\n").isRefused("line 1", "looks like data");
    }

    @Test
    void columnsMustBeThereOnce() {
        analyze("ego,altr,arm,place,y\n")
                .isRefused(
                        "--alter: unknown column \"alter\"; did you mean \"altr\"?",
                        "--subgroup: unknown column \"site\"; the header has");
        analyze("ego,alter,arm,site,y,y\n").isRefused("line 1: 2 columns are named \"y\"");
        assertThat(analyze("ego,alter,arm,site,y,note,note\nE1,M1,1,a,1,,\n").count("outcomes"))
                .isEqualTo(1);
    }

    @Test
    void aMarkThatMayGroupThousandsIsRefusedUntilSomethingSettlesIt() {
        String unsure = "ego;alter;arm;site;y\nE1;M1;1;a;1,250\nE2;M2;0;a;750\n";
        analyze(unsure).isRefused("line 2", "--decimal comma");
        analyze(unsure.replace(',', '.')).isRefused("line 2", "--decimal point");
        analyze(unsure + "E3;M3;0;a;2.5\n").isRefused("line 4", "on line 2", "same decimal mark");
        analyze(unsure.replace("1,250", "1.250,5")).isRefused("without marks between its thousands");
        analyze(unsure.getBytes(UTF_8), "--decimal point").isRefused("line 2", "--decimal is point");
        JsonNode plain = analyze(PLAIN + "X,Y,1,Oslo,1.25\n").json();
        assertThat(analyze((PLAIN.replace(',', ';').replace('.', ',') + "X;Y;1;Oslo;1,250\n"))
                        .json())
                .isEqualTo(plain);
        assertThat(analyze(unsure.getBytes(UTF_8), "--decimal comma").count("outcomes"))
                .isEqualTo(2);
    }
}
