package org.spillway.simulation.validate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.simulation.study.StudyRunner;

class ValidationTest {
    private static final String CASE = """
            {"args": ["mcb", "in.csv"], "expected": {"rows": [{"se": 2, "p": 0.5, "best": true, "lower": null}]}}""";
    private static final String RIGHT =
            "{\"rows\": [{\"se\": 2.0002, \"p\": 0.501, \"best\": true, \"lower\": null, \"more\": 1}]}";
    private static final ReferenceCase REFERENCE =
            new ReferenceCase("case-a", Map.of("case.json", CASE, "in.csv", "x"));

    private final StringWriter err = new StringWriter();

    @Test
    void aFullRunWithinToleranceQualifies() throws IOException {
        Qualification report = run(RIGHT, 2000);
        assertThat(report.qualifies()).isTrue();
        assertThat(report.cases()).containsExactly(new ReferenceCase.Verdict("case-a", true, 4, List.of()));
        assertThat(report.verdict()).endsWith("This installation qualifies.");
    }

    @Test
    void fewerTrialsPassButDoNotQualify() throws IOException {
        Qualification report = run(RIGHT, 1999);
        assertThat(report.passed()).isTrue();
        assertThat(report.qualifies()).isFalse();
        assertThat(report.verdict()).contains("does not qualify", "2,000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.0002 | 2.0003 | rows.0.se: expected 2, got 2.0003",
                "2.0002 | null | rows.0.se: expected 2, got null",
                "0.501 | 0.502 | rows.0.p: expected 0.5, got 0.502",
                "true | false | rows.0.best: expected true, got false",
                "lower | least | rows.0.lower: expected null, got nothing",
                "}] | }, {}] | rows: expected 1 items, got 2"
            })
    void aWrongValueFailsTheRunAndIsNamed(String right, String wrong, String difference) throws IOException {
        Qualification report = run(RIGHT.replace(right, wrong), 2000);
        assertThat(report.passed()).isFalse();
        assertThat(report.qualifies()).isFalse();
        assertThat(QualificationText.markdown(report)).contains(difference, "| FAIL |", "failed (case-a)");
        assertThat(err.toString()).contains("FAILED");
    }

    @Test
    void aCommandThatFailsFailsItsCase() throws IOException {
        ReferenceCase.Verdict verdict = REFERENCE.run((args, out, errors) -> {
            errors.println("no such column");
            return 2;
        });
        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.differences()).containsExactly("exit status 2: no such column");
    }

    @Test
    void casesAreFoundInsideAJar(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("a b.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("cases/README.md", "cases/new/case.json", "cases/new/in.csv")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(CASE.getBytes(UTF_8));
            }
        }
        assertThat(ReferenceCases.at(
                        URI.create("jar:" + jar.toUri() + "!/cases").toURL()))
                .extracting(ReferenceCase::name)
                .containsExactly("case-new");
    }

    @Test
    void aTerminalGetsABarThatIsWipedWhenItsPartEnds() throws IOException {
        AtomicLong nanos = new AtomicLong();
        new ValidationProgress(new PrintWriter(err), true, () -> nanos.getAndAdd(2_000_000_000L))
                .of(
                        "part",
                        4,
                        step -> {
                            step.run();
                            return true;
                        },
                        passed -> passed);
        assertThat(err.toString()).contains("25%").endsWith("\r\033[Kpart: passed" + System.lineSeparator());
    }

    private Qualification run(String output, int trials) throws IOException {
        CommandRunner commands = (args, out, errors) -> {
            assertThat(Path.of(args[1])).hasContent("x");
            out.print(output);
            return 0;
        };
        return new Validation(
                        new ValidationChecks(List.of(REFERENCE), List.of()), List.of(), new StudyRunner(trials, 1, 1))
                .run("spillway 1", commands, new ValidationProgress(new PrintWriter(err), false, System::nanoTime));
    }
}
