package org.spillway.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWriter;

/**
 * Writes a trial folder as a zip. It holds every statement, superseded or not, since findings such as
 * {@code arm_changed} rest on them. {@link ExportedRows} reads it back.
 */
public final class TrialZip {
    public static final String PROTOCOL = "trial.yaml";
    /** The column that holds, as JSON, the attributes that have no column of their own. */
    static final String MORE = "attributes";

    private static final int LONGEST_HEADER = TableHeader.START / 4;

    private final Set<String> attributes = new TreeSet<>();

    /** The later fields that no event of a type has. They get no column, so an older trial's export stays as it was. */
    private final Map<EventType, Set<String>> unused = new EnumMap<>(EventType.class);

    /** The later types have a table only if they have an event, for the same reason. */
    private final Set<EventType> types = Stream.of(EventType.values())
            .filter(type -> !type.isLater())
            .collect(Collectors.toCollection(() -> EnumSet.noneOf(EventType.class)));

    private int headerLength;
    private boolean more;

    /** The files that the folder may have. */
    public static List<String> files() {
        return Stream.concat(Stream.of(PROTOCOL), tables().stream()).toList();
    }

    static List<String> tables() {
        return Stream.of(EventType.values()).map(TrialZip::file).toList();
    }

    /** Whether every export has a file. */
    public static boolean alwaysHas(String file) {
        return Stream.of(EventType.values())
                .noneMatch(type -> type.isLater() && file(type).equals(file));
    }

    static String file(EventType type) {
        return type.plural() + ".csv";
    }

    /** Every event must be shown here first, so that the columns are known. */
    public void note(Event event) {
        types.add(event.type());
        unused(event.type()).removeAll(event.fields().keySet());
        if (event instanceof Event.Enrollment enrollment) {
            for (String name : enrollment.attributes().keySet()) {
                if (attributes.size() >= Limits.ATTRIBUTES || headerLength > LONGEST_HEADER) {
                    more |= !attributes.contains(name);
                } else if (attributes.add(name)) {
                    headerLength += CellEscapes.cell(name).length();
                }
            }
        }
    }

    /**
     * Leaves the stream open. After a failure the zip has no directory, and so cannot pass for a whole one.
     *
     * @param replay gives all the events to a reader, and is asked once for each table
     */
    public void write(Protocol protocol, String asOf, Consumer<Consumer<Event>> replay, OutputStream out)
            throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out, UTF_8);
        zip.setLevel(Deflater.BEST_SPEED);
        Writer text = new OutputStreamWriter(zip, UTF_8);
        zip.putNextEntry(new ZipEntry(PROTOCOL));
        text.write(ExportHeader.line(asOf, types) + ProtocolWriter.readable(protocol));
        text.flush();
        for (EventType type : types) {
            zip.putNextEntry(new ZipEntry(file(type)));
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
            csv.writeRecord(header(type));
            replay.accept(event -> {
                if (event.type() == type) {
                    csv.writeRecord(row(event));
                }
            });
            csv.flush();
        }
        zip.finish();
    }

    private Set<String> unused(EventType type) {
        return unused.computeIfAbsent(type, first -> new HashSet<>(EventType.LATER_FIELDS));
    }

    private List<String> header(EventType type) {
        List<String> names = new ArrayList<>(type.fields());
        names.removeAll(unused(type));
        if (names.remove(MORE)) {
            for (String name : attributes) {
                names.add(
                        type.fields().contains(NameMatching.columnKey(name))
                                ? "'" + CellEscapes.cell(name)
                                : CellEscapes.cell(name));
            }
            if (more) {
                names.add(MORE);
            }
        }
        return names;
    }

    private List<String> row(Event event) {
        List<String> cells = new ArrayList<>();
        Map<String, Object> fields = event.fields();
        for (String field : event.type().ownFields()) {
            if (!field.equals(MORE) && !unused(event.type()).contains(field)) {
                Object value = fields.getOrDefault(field, "");
                cells.add(
                        value instanceof Double number ? NumberOutput.toString(number, true) : text(value.toString()));
            }
        }
        Collections.addAll(cells, Times.instant(event.recordedAt()).toString(), Boolean.toString(event.retracted()));
        if (event instanceof Event.Enrollment enrollment) {
            Map<String, String> left = new TreeMap<>(enrollment.attributes());
            attributes.forEach(name -> cells.add(text(left.remove(name))));
            if (more) {
                ObjectNode json = JsonNodeFactory.instance.objectNode();
                left.forEach(json::put);
                cells.add(left.isEmpty() ? "" : text(json.toString()));
            }
        }
        return cells;
    }

    private static String text(@Nullable String text) {
        return text == null || text.isEmpty() ? "" : CellEscapes.cell(text);
    }
}
