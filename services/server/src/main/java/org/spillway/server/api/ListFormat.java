package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.spillway.reporting.document.Document;
import org.spillway.reporting.sheet.Csv;
import org.spillway.trial.input.Spelling;

/** How a list that people work from is given. */
enum ListFormat {
    JSON,
    DOCUMENT,
    CSV;

    /** Answers in the format that the request asks for. The CSV is of the document's table. */
    static void answer(ApiRequest call, Object json, Document document, String fileStem) {
        switch (Spelling.choice("format", call.query("format", "json"), ListFormat.class)) {
            case JSON -> call.answer(200, json);
            case DOCUMENT -> call.answer(200, document);
            case CSV ->
                call.attach(
                        "text/csv; charset=utf-8",
                        fileStem + ".csv",
                        document.tables().stream()
                                .findFirst()
                                .map(Csv::of)
                                .orElse("")
                                .getBytes(UTF_8));
        }
    }
}
