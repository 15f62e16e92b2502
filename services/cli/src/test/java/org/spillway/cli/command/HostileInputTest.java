package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.ingest.files.Workbooks.parts;
import static org.spillway.ingest.files.Workbooks.sheet;
import static org.spillway.ingest.files.Workbooks.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All cases share one small JVM, whose {@link #main} prints each one's status and message. */
class HostileInputTest {
    private static final String ROWS = Samples.HEADER + "E1,M1,1,a,1\n";

    @TempDir
    Path folder;

    private final Map<Path, String> causes = new LinkedHashMap<>();

    public static void main(String[] files) {
        for (String file : files) {
            String options =
                    file.endsWith(".yaml") ? "" : file.endsWith("json") ? "--trial t" : "--trial t " + Samples.COLUMNS;
            CommandRun run = file.endsWith(".graphml")
                    ? CommandRun.of(Map.of(), List.of("import", "network-canvas", file))
                    : CommandRun.of("send", Path.of(file), "--dry-run " + options);
            System.out.println(run.status() + " " + run.err().replaceAll("\\R", " "));
        }
    }

    private void add(String name, byte[] bytes, String cause) {
        causes.put(Samples.write(folder.resolve(name), bytes), cause);
    }

    private void add(String name, String text, String cause) {
        add(name, text.getBytes(UTF_8), cause);
    }

    /** Padding that does not compress keeps the zip within its ratio, so that the part itself is read. */
    private void workbook(String name, String part, String xml, String cause) {
        Map<String, String> parts = parts("Data", sheet(ROWS));
        byte[] noise = new byte[xml.length() / 150];
        new Random(1).nextBytes(noise);
        parts.put("padding", Base64.getEncoder().encodeToString(noise));
        parts.put("xl/" + part + ".xml", xml);
        add(name + ".xlsx", zip(parts), cause);
    }

    private void archives() {
        byte[] bomb = zip(parts("Data", sheet(ROWS) + " ".repeat(40 << 20)));
        add("bomb.xlsx", bomb, "would unpack to more than");
        ByteBuffer lying = ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bomb.length - 28; at++) {
            if (lying.getInt(at) == 0x02014b50 && lying.getInt(at + 24) > 1 << 20) {
                lying.putInt(at + 24, 1000);
            }
        }
        add("lying.xlsx", bomb, "is not as the zip file lists it");
        add(
                "many.xlsx",
                zip(IntStream.range(0, 10_001).boxed().collect(Collectors.toMap(i -> "f" + i, i -> ""))),
                "more than 10000 files");
        String secret =
                Samples.write(folder.resolve("secret"), "hidden-text").toUri().toString();
        workbook(
                "external",
                "sheet0",
                "<!DOCTYPE w [<!ENTITY e SYSTEM '" + secret + "'>]>" + sheet(ROWS + "&e;"),
                "DOCTYPE");
        workbook(
                "laughs",
                "sharedStrings",
                "<!DOCTYPE w [<!ENTITY a 'ha'><!ENTITY b '&a;&a;&a;'>]><sst>&b;</sst>",
                "DOCTYPE");
        workbook("deep", "styles", "<a>".repeat(1 << 20), "nested more than");
        workbook("cell", "sheet0", sheet(ROWS + "x".repeat(1 << 25)), "more than 1 MiB");
        workbook("row", "sheet0", sheet(ROWS + ("x".repeat(30_000) + ",").repeat(100)), "too large to read");
        workbook("tag", "sheet0", "<worksheet a='" + "x".repeat(1 << 25) + "'/>", "more than 1 MiB");
        workbook("column", "sheet0", sheet(ROWS + "<c r='ZZZZZZ3'><v>1</v></c>"), "outside the 16384 columns");
        workbook(
                "strings",
                "sharedStrings",
                "<sst>" + ("<si><t>" + "x".repeat(200) + "</t></si>").repeat(220_000) + "</sst>",
                "a third of the heap");
    }

    @Test
    void hostileFilesAreRefusedInASmallHeap() throws IOException, InterruptedException {
        archives();
        add("cell.csv", ROWS + "x".repeat(1 << 25), "line 3: the row is too large");
        add("line.csv", ROWS + ",".repeat(1 << 25), "the row is too large");
        add("entity.graphml", "<!DOCTYPE g [<!ENTITY a 'ha'>]><graphml>&a;</graphml>", "DOCTYPE");
        add("deep.graphml", "<a>".repeat(1 << 20), "nested more than");
        add("aliases.yaml", "a: &a [x, x]\nb: &b [*a, *a]\nc: [*b, *b]\n", "aliases");
        add("deep.yaml", "a: " + "[".repeat(20_000), "nested more than");
        add("long.yaml", "a: " + "x".repeat(1 << 24), "the limit is");
        add("deep.json", "[".repeat(1 << 20), "nesting depth");
        add("wide.ndjson", "{\"type\":[" + "{},".repeat(5_000_000), "names and values");
        add("long.ndjson", "{\"type\":\"€" + "x".repeat(1 << 25), "Split it");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                HostileInputTest.class.getName()));
        causes.keySet().forEach(file -> command.add(file.toString()));
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        List<String> lines = Files.readAllLines(output);
        assertThat(lines).as(Files.readString(folder.resolve("errors"))).hasSize(causes.size());
        Iterator<String> line = lines.iterator();
        causes.forEach((file, cause) -> assertThat(line.next())
                .startsWith("2 ")
                .contains(file.toString(), cause)
                .doesNotContain("hidden-text"));
    }
}
