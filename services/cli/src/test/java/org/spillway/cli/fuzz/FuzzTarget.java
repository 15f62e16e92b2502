package org.spillway.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.spillway.admin.backup.Restore;
import org.spillway.ingest.files.CellEscapes;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.FlatFile;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.ingest.files.Workbooks;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.schemas.SchemaText;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.schemas.WireFormat;
import org.spillway.server.webhook.AlertSinkFile;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.formula.ModelMatrix;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;

/** Each parser, with inputs that it accepts. Whatever it is given, it may throw nothing but {@link InputException}. */
enum FuzzTarget {
    TABLE(
            "Title\r\nego;alter;arm;site;y\r\nE1;M1;yes;\"a;b\";1,5\r\nE2;M2;0;A;NA\r\n",
            "\ufeffego,alter,arm,site,y\nE1,M1,1,é,-2e3\n") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            flat(Files.write(folder.resolve("table"), data));
        }
    },
    SHEET(Workbooks.sheet(
                    "ego,alter,arm,site,y\n<c r='A2' s='3'><v>1</v></c>,<c s='1'><v>46082.5</v></c>,<c t='b'><v>1</v></c>,<c t='s'><v>0</v></c>,<c><f t='array' ref='E2:E3'>A1</f><v>2</v></c>\n,M_x0041_,1")
            .replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref='A2:A3'/></mergeCells>")) {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            flat(Files.write(folder.resolve("book"), Workbooks.zip(Workbooks.parts("Data", new String(data, UTF_8)))));
        }
    },
    NUMBERS_AND_DATES(
            "1,5;25/03/2026 3:00 PM\nM;y;2;03/04/2026",
            "-2e3;46082.5",
            "7;2026-03-01T10:00:00.5+01:00",
            "0;March 1, 2026") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            Files.writeString(
                    folder.resolve("outcomes.csv"),
                    "participant_id;outcome;value;recorded_at\nM;y;" + new String(data, UTF_8));
            new TrialFolder(folder).read(PLAN, READING, EventWriter::line);
        }
    },
    /** Any label at all must come back from an export. */
    EXPORTED_TEXT("'=a;_x0041_\n\u00a0", "-1.5") {
        @Override
        void parse(byte[] data, Path folder) {
            String label = Limits.label("label", new String(data, UTF_8));
            assertThat(CellEscapes.text(NameMatching.trim(CellEscapes.cell(label))))
                    .isEqualTo(label);
        }
    },
    PROTOCOL("""
            trial: t
            timezone: Europe/Oslo
            design: {allocation: 0.5, planned_egonetworks: 400}
            analyses:
              - {name: p, outcome: y, subgroup_by: [a, b], subgroups: [x/y, x/z], adjust_for: [y@0, index.age, s=n]}
            interim: {spending: pocock, looks: [0.5, 1], futility: 0.1, settle: 5s}
            """, ProtocolWriter.json(ProtocolReader.read("analyses: [{name: p, outcome: y}]", "t"))) {
        @Override
        void parse(byte[] data, Path folder) {
            Protocol protocol = ProtocolReader.read(new String(data, UTF_8), null);
            assertThat(ProtocolWriter.json(protocol)).isNotEmpty();
        }
    },
    EVENTS("""
            {"type":"enrollment","participant_id":"E1","role":"index","attributes":{"age":1.50}}
            {"type":"outcome","participant_id":7,"outcome":"y","value":"2.5","recorded_at":"2026-03-01 10:00:00+0100"}
            """, """
            [{"type":"nomination","ego_id":"E","alter_id":"M","retracted":true},
             {"type":"assignment","participant_id":"E","arm":"control","dose":1e2}]""") {
        @Override
        void parse(byte[] data, Path folder) {
            for (Event event : EventReader.read(new String(data, UTF_8), "t", ZoneOffset.UTC, () -> 0)) {
                assertThat(EventReader.read(EventWriter.line(event), "t", ZoneOffset.UTC, () -> 1))
                        .containsExactly(event);
            }
        }
    },
    AVRO("\0\0\0\0\1\2a\4\2\4\0\2\2k\2\2v\0\0\0\2\2xyz") {
        @Override
        void parse(byte[] data, Path folder) {
            decode(data, new RecordHeaders());
        }
    },
    /** The first line is the header that names a schema. */
    AVRO_WITH_HEADER("\0\0\0\0\1\n\2a\0\0\0\0\0\0") {
        @Override
        void parse(byte[] data, Path folder) {
            int end = Math.max(0, new String(data, ISO_8859_1).indexOf('\n'));
            decode(
                    Arrays.copyOfRange(data, Math.min(data.length, end + 1), data.length),
                    new RecordHeaders().add("__value_schema_id", Arrays.copyOf(data, end)));
        }
    },
    FORMULA("Z * share(Z) + I(-x^2 + 6/2*3) + abs(x - 5):f - 1", "~ factor(f)*(x + `x`) + count(Z) + log(x)") {
        @Override
        void parse(byte[] data, Path folder) {
            try {
                ModelMatrix matrix = new ModelMatrix(
                        Formula.parse(new String(data, UTF_8)),
                        new FourUnits(),
                        Graph.of(4, new int[] {0, 1, 2, 1}),
                        "Z",
                        new int[] {0, 1, 2, 3});
                assertThat(matrix.row(1, 1, 2)).hasSameSizeAs(matrix.names());
            } catch (EstimationException e) {
                throw new InputException(e.getMessage());
            }
        }
    },
    MAPPING("""
version: 1
index: {id: a, when: {c: [1]}, arm: {question: g, treatment: 1, control: 2}, attributes: {s: {question: s, recode: {1: x}}}}
members: [{from: r, id: m, scope: ego, outcomes: {y: [{question: y, visit: 6m, missing: [-9]}]}}]
""", """
version: 1
index: {id: a, disposition: {status: s, use_data: u}, adverse_events: [{from: h, id: n, term: t, grade: g, occurred_at: d}]}
""") {
        @Override
        void parse(byte[] data, Path folder) {
            Mapping.parse(new String(data, UTF_8), "mapping", Map.of());
        }
    },
    NETWORK_CANVAS("""
<graphml xmlns:nc="n"><key id="k" attr.name="y"/>
<graph nc:caseId="E" nc:sessionUUID="s" nc:sessionExportTime="2026-03-01T10:00:00Z">
<data key="networkCanvasUUID">e</data><data key="g">1</data><node id="1"><data key="networkCanvasUUID">u</data>
<data key="networkCanvasType">P</data><data key="k">2</data></node><edge/></graph></graphml>""") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            imported(
                    ExportFormat.NETWORK_CANVAS,
                    Files.write(folder.resolve("a.graphml"), data),
                    "index: {arm: {question: g, treatment: 1, control: 0}}, members: {outcomes: {y: y}}");
        }
    },
    REDCAP("""
record_id,redcap_event_name,redcap_repeat_instrument,redcap_repeat_instance,g,c___1,a_complete,m,y
E,base,,,1,0,2,,
E,base,r,1,,,,M,2.5
""") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            imported(
                    ExportFormat.REDCAP,
                    Files.write(folder.resolve("a.csv"), data),
                    "index: {id: record_id, arm: {question: g, treatment: 1, control: 0}}, members: {from: r, id: m, scope: trial, outcomes: {y: y}}");
        }
    },
    KOBO("""
{"count":1,"next":null,"results":[{"_id":1,"_uuid":"u","e":"E","g":"1","r":[{"r/m":"M","r/y":"2"}]}]}""") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            imported(
                    ExportFormat.KOBO,
                    Files.write(folder.resolve("a.json"), data),
                    "index: {id: e, arm: {question: g, treatment: 1, control: 0}}, members: {from: r, id: r/m, scope: trial, outcomes: {y: r/y}}");
        }
    },
    ODK("""
{"value":[{"__id":"uuid:1","__system":{"submissionDate":"2026-03-01T10:00:00.000Z"},
"e":"E","g":1,"r":[{"__id":"x","m":"M","y":2}]}]}""") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            imported(
                    ExportFormat.ODK,
                    Files.write(folder.resolve("a.json"), data),
                    "index: {id: e, arm: {question: g, treatment: 1, control: 0}}, members: {from: r, id: m, scope: trial, outcomes: {y: y}}");
        }
    },
    EGO_TABLES("""
Interview ID,EgoID,g,Alter Number,y
1,E,1,1,2.5
1,E,1,2,-1
""") {
        @Override
        void parse(byte[] data, Path folder) throws IOException {
            imported(
                    ExportFormat.EGOWEB,
                    Files.write(folder.resolve("a.csv"), data),
                    "index: {arm: {question: g, treatment: 1, control: 0}}, members: {outcomes: {y: y}}");
        }
    },
    BACKUP() {
        @Override
        Stream<byte[]> seeds() {
            return Stream.of(BackupBytes.seed());
        }

        @Override
        void parse(byte[] data, Path folder) throws IOException {
            Path file = Files.write(folder.resolve("backup"), BackupBytes.sealed(data));
            try {
                Restore.of(file);
            } catch (IOException | StoredDataException e) {
                throw new InputException(e.getMessage());
            }
        }
    },
    SINKS(
            "sinks:\n  - {name: a, url: 'https://example.org/a', view: closed, secret_env: S, trials: [t]}\n  - {name: b, url: 'http://localhost:1', secret: whsec_YWJjZGVmZ2hpamtsbW5vcHFyc3R1dnd4eXo=}\n") {
        @Override
        void parse(byte[] data, Path folder) {
            AlertSinkFile.read(new String(data, UTF_8), Map.of("S", "s".repeat(40)));
        }
    };

    private static final Protocol PLAN =
            ProtocolReader.read("analyses: [{name: p, outcome: y, subgroup_by: site}]", "t");
    private static final ReadContext READING = new ReadContext(ValueNotation.PLAIN, Instant.EPOCH, warning -> {});
    private static final WireFormat WIRE = codec();

    private final List<String> seeds;

    FuzzTarget(String... seeds) {
        this.seeds = List.of(seeds);
    }

    abstract void parse(byte[] data, Path folder) throws IOException;

    Stream<byte[]> seeds() {
        return seeds.stream().map(seed -> seed.getBytes(UTF_8));
    }

    private static void decode(byte[] value, Headers headers) {
        try {
            assertThat(WIRE.decode(value, headers).toString()).isNotEmpty();
        } catch (UnreadableRecordException e) {
            throw new InputException(e.getMessage());
        }
    }

    private static void flat(Path file) {
        new FlatFile(
                        file,
                        new FlatColumns(
                                "ego", "alter", "arm", "y", List.of("site"), null, "", null, FlatColumns.Timing.NONE))
                .read(PLAN, READING, EventWriter::line);
    }

    private static void imported(ExportFormat format, Path file, String mapping) {
        SubmissionReader.draft(format, file, warning -> {});
        SubmissionReader.read(
                format, file, Mapping.parse("{version: 1, " + mapping + "}", "mapping", Map.of()), warning -> {});
    }

    private static WireFormat codec() {
        MemoryRegistry registry = new MemoryRegistry();
        registry.register("s", SchemaText.parse("""
                {"type":"record","name":"R","fields":[{"name":"s","type":"string"},
                 {"name":"a","type":{"type":"array","items":"long"}},
                 {"name":"m","type":{"type":"map","values":["null","bytes","double","R"]}},
                 {"name":"n","type":{"type":"array","items":"null"}}, {"name":"r","type":["null","R"]},
                 {"name":"e","type":{"type":"enum","name":"E","symbols":["A","B"]}},
                 {"name":"f","type":["null",{"type":"fixed","name":"F","size":3}]}]}"""));
        return new WireFormat(registry);
    }
}
