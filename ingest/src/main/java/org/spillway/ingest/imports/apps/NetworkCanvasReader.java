package org.spillway.ingest.imports.apps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spillway.ingest.imports.apps.ExportFiles.Sheet;

/** Network Canvas sessions, each known by its ego's UUID and dated by its export. Ties between alters are not read. */
public final class NetworkCanvasReader {
    static final String EGO = "networkCanvasEgoUUID";
    static final String NODE = "networkCanvasUUID";
    static final String EXPORTED = "sessionExported";

    public static final ExportConventions HABITS =
            new ExportConventions(true, true, EGO, List.of(NODE, "nodeID"), "_", List.of());

    private static final Pattern FILE =
            Pattern.compile("(?is)(.*)_(?:ego|attributeList(?:_(.+?))?)( \\(\\d+\\))?\\.[a-z]+");

    private NetworkCanvasReader() {}

    public static List<Interview> read(ExportFiles files) {
        List<Sheet> sheets = files.tables().stream()
                .map(file -> files.sheet(file, EGO))
                .filter(sheet -> sheet.has(EGO) && !sheet.has("networkCanvasSourceUUID") && !sheet.has("edgeID"))
                .toList();
        List<Interview> sessions = new ArrayList<>();
        Map<List<String>, Interview> placed = new HashMap<>();
        for (Sheet sheet : sheets) {
            if (!sheet.has(NODE)) {
                sheet.forEach(row -> {
                    Interview session = session(row);
                    Interview twin = placed.putIfAbsent(place(sheet.file(), row), session);
                    if (twin == null) {
                        sessions.add(session);
                    } else if (!twin.first().cells().equals(row.cells())) {
                        throw row.refuse("this session is also at "
                                + twin.first().place() + ". Keep each export in a folder of its own.");
                    }
                });
            }
        }
        files.refuseIfFaulty();
        for (Sheet sheet : sheets) {
            if (sheet.has(NODE)) {
                Matcher name = FILE.matcher(ExportFiles.fileName(sheet.file()));
                String type = name.matches() && name.group(2) != null ? name.group(2) : "Person";
                sheet.forEach(row -> {
                    Interview session = placed.get(place(sheet.file(), row));
                    if (session == null) {
                        throw row.refuse("this session has no _ego.csv beside it. Name the whole zip or folder.");
                    }
                    row.required(NODE);
                    session.add(type, row);
                });
            }
        }
        Set<String> asTables =
                sessions.stream().map(NetworkCanvasReader::version).collect(Collectors.toSet());
        List<Path> graphs = files.ending("graphml|xml");
        for (Path file : graphs) {
            GraphMlReader.read(files, file).stream()
                    .filter(session -> !asTables.contains(version(session)))
                    .forEach(sessions::add);
        }
        if (sheets.isEmpty() && graphs.isEmpty()) {
            throw files.lacks("Network Canvas session: expected files that end in _ego.csv or .graphml");
        }
        return sessions;
    }

    /** One export may hold a session both as tables and as a graph. */
    private static String version(Interview session) {
        return session.editedAt() + " " + session.id();
    }

    static Interview session(AnswerRow ego) {
        Interview session = new Interview(ego.required(EGO), ego);
        session.editedAt(ego.time(EXPORTED));
        return session;
    }

    /** Only the ego's file has a time, so a list of nodes belongs to the one with its folder and name. */
    private static List<String> place(Path file, AnswerRow row) {
        Matcher name = FILE.matcher(ExportFiles.fileName(file));
        return List.of(
                String.valueOf(file.getParent()), name.matches() ? name.group(1) + name.group(3) : "", row.field(EGO));
    }
}
