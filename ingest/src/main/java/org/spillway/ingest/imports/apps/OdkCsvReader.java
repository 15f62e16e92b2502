package org.spillway.ingest.imports.apps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.ingest.imports.apps.ExportFiles.Sheet;

/** ODK Central's CSV export: a table of submissions, and one a repeat. It has no time that follows edits. */
final class OdkCsvReader {
    private OdkCsvReader() {}

    static List<Interview> read(ExportFiles files) {
        List<Sheet> sheets = files.tables().stream()
                .filter(file -> !ExportFiles.fileName(file).matches(".* - audit\\.csv"))
                .filter(file -> !String.valueOf(file.getParent()).matches("(.*[/\\\\])?media"))
                .map(file -> files.sheet(file, "KEY", "PARENT_KEY", "SubmissionDate"))
                .filter(sheet -> sheet.has("KEY"))
                .toList();
        if (sheets.stream().allMatch(sheet -> sheet.has("PARENT_KEY"))) {
            throw files.lacks("table of submissions, with the column KEY. Name the whole zip or folder.");
        }
        List<Interview> interviews = new ArrayList<>();
        Map<String, Interview> byKey = new HashMap<>();
        for (Sheet sheet : sheets) {
            if (!sheet.has("PARENT_KEY")) {
                sheet.forEach(row -> {
                    Interview interview = new Interview(row.required("KEY"), row);
                    interview.revision(row.field("Edits").matches("\\d{1,9}") ? Long.parseLong(row.field("Edits")) : 0);
                    interview.withdrawn(row.field("ReviewState").equalsIgnoreCase("rejected"));
                    if (!interview.withdrawn()
                            && !row.field("Status").isEmpty()
                            && row.questions().has("Edits")) {
                        throw row.refuse("was not decrypted, so it has no answers. Export with the passphrase.");
                    }
                    Interview twin = byKey.putIfAbsent(place(sheet.file(), interview.id()), interview);
                    if (twin == null) {
                        interviews.add(interview);
                    } else if (!twin.first().cells().equals(row.cells())) {
                        throw row.refuse("has the KEY of " + twin.first().place() + ". Import one export at a time.");
                    }
                });
            }
        }
        files.refuseIfFaulty();
        for (Sheet sheet : sheets) {
            if (sheet.has("PARENT_KEY")) {
                sheet.forEach(row -> join(row, byKey, sheet.file()));
            }
        }
        return interviews;
    }

    /** A row's KEY is its submission's, and then the path to it: {@code uuid:1/family/child[2]}. */
    private static void join(AnswerRow row, Map<String, Interview> byKey, Path file) {
        String key = row.required("KEY");
        for (int slash = key.indexOf('/'); slash >= 0; slash = key.indexOf('/', slash + 1)) {
            Interview interview = byKey.get(place(file, key.substring(0, slash)));
            if (interview != null) {
                interview.add(key.substring(slash + 1).replaceAll("\\[\\d+]", ""), row);
                return;
            }
        }
        throw row.refuse("KEY names no submission in this folder. The tables must be from one export.");
    }

    private static String place(Path file, String key) {
        return file.getParent() + "\0" + key;
    }
}
