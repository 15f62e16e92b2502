package org.spillway.ingest.imports.apps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.ingest.files.DecimalCells;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.imports.apps.ExportFiles.Sheet;

/** The tables of egor and EgoWeb: one of egos and one of alters, or one of alters that repeats each ego's answers. */
public final class EgoTableReader {
    /** EgoWeb's EgoID is made of answers and need not be unique, so the interview's id comes first. */
    private static final List<String> EGO = List.of("Interview ID", "egoID", ".egoID", "ego_id");

    private static final List<String> ALTER = List.of("Alter Number", "alterID", ".altID", "alter_id");
    private static final List<String> TIE = List.of("Alter 1 Number", "Target", ".tgtID", "to", "alter2", "alter_2");

    public static final ExportConventions EGOR = new ExportConventions(true, false, "", ALTER, "", List.of());
    public static final ExportConventions EGOWEB =
            new ExportConventions(true, false, "", ALTER, "", List.of("-1", "-2", "-3", "-4"));

    private EgoTableReader() {}

    public static List<Interview> read(ExportFiles files) {
        String[] expected = Stream.concat(EGO.stream(), ALTER.stream()).toArray(String[]::new);
        List<Sheet> sheets = new ArrayList<>();
        for (Sheet sheet :
                files.tables().stream().map(file -> files.sheet(file, expected)).toList()) {
            if (first(sheet, EGO).isEmpty()) {
                files.warn(sheet.table().name() + " has no column egoID or Interview ID, so it was not read.");
            } else if (!first(sheet, ALTER).isEmpty() || first(sheet, TIE).isEmpty()) {
                sheets.add(sheet);
            }
        }
        if (sheets.isEmpty()) {
            throw files.lacks("table of egos or of alters, with the column egoID or Interview ID");
        }
        boolean byInterview = sheets.stream().allMatch(sheet -> sheet.has(EGO.get(0)));
        List<String> ids = byInterview ? EGO : EGO.subList(1, EGO.size());
        Map<String, Interview> egos = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (first(sheet, ALTER).isEmpty()) {
                String id = first(sheet, ids);
                sheet.forEach(row -> addEgo(row, id.isEmpty() ? "egoID" : id, egos));
            }
        }
        files.refuseIfFaulty();
        boolean listed = sheets.stream().anyMatch(sheet -> first(sheet, ALTER).isEmpty());
        Map<List<String>, AnswerRow> alters = new HashMap<>();
        for (Sheet sheet : sheets) {
            String alter = first(sheet, ALTER);
            String ego = first(sheet, ids);
            if (!alter.isEmpty()) {
                sheet.forEach(
                        row -> addAlter(row, egoOf(row, ego.isEmpty() ? "egoID" : ego, egos, listed), alter, alters));
            }
        }
        if (sheets.stream().allMatch(sheet -> first(sheet, ALTER).isEmpty())) {
            files.warn(files.name() + " has no table with the column alterID or Alter Number, so it has no members.");
        }
        return List.copyOf(egos.values());
    }

    private static void addEgo(AnswerRow row, String id, Map<String, Interview> egos) {
        Interview twin = egos.putIfAbsent(row.required(id), new Interview(row.required(id), row));
        if (twin != null && !twin.first().cells().equals(row.cells())) {
            throw row.refuse("has the " + id + " of " + twin.first().place() + ", with other answers");
        }
    }

    private static Interview egoOf(AnswerRow row, String id, Map<String, Interview> egos, boolean listed) {
        Interview ego = egos.get(row.required(id));
        if (ego == null && listed) {
            throw row.refuse("this " + id + " is not in the table of egos");
        }
        if (ego == null) {
            ego = new Interview(row.required(id), row);
            egos.put(ego.id(), ego);
        } else if (!listed) {
            ego.own().add(row);
        }
        return ego;
    }

    private static void addAlter(AnswerRow row, Interview ego, String id, Map<List<String>, AnswerRow> alters) {
        String number = row.field(id);
        // An ego with no alters still has a row. EgoWeb counts alters from 1.
        if (NameMatching.isMissing(number) || (id.equals(ALTER.get(0)) && DecimalCells.peek(number) <= 0)) {
            return;
        }
        AnswerRow twin = alters.putIfAbsent(List.of(ego.id(), number), row);
        if (twin == null) {
            ego.add("alters", row);
        } else if (!twin.cells().equals(row.cells())) {
            throw row.refuse("has the ego and the " + id + " of " + twin.place() + ", with other answers");
        }
    }

    private static String first(Sheet sheet, List<String> names) {
        return names.stream().filter(sheet::has).findFirst().orElse("");
    }
}
