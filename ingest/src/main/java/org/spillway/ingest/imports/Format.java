package org.spillway.ingest.imports;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.spillway.ingest.imports.apps.EgoTables;
import org.spillway.ingest.imports.apps.Export;
import org.spillway.ingest.imports.apps.ExportFiles;
import org.spillway.ingest.imports.apps.Habits;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.Kobo;
import org.spillway.ingest.imports.apps.NetworkCanvas;
import org.spillway.ingest.imports.apps.Odk;
import org.spillway.ingest.imports.apps.Redcap;

/** The field apps whose exports can be imported. */
public enum Format {
    NETWORK_CANVAS,
    REDCAP,
    KOBO,
    ODK,
    EGOR,
    EGOWEB;

    Habits habits() {
        return switch (this) {
            case NETWORK_CANVAS -> NetworkCanvas.HABITS;
            case REDCAP -> Redcap.HABITS;
            case KOBO -> Kobo.HABITS;
            case ODK -> Odk.HABITS;
            case EGOR -> EgoTables.EGOR;
            case EGOWEB -> EgoTables.EGOWEB;
        };
    }

    Export read(Path path, Consumer<String> warnings) {
        try (ExportFiles files = ExportFiles.open(path, warnings)) {
            List<Interview> interviews = switch (this) {
                case NETWORK_CANVAS -> NetworkCanvas.read(files);
                case REDCAP -> Redcap.read(files);
                case KOBO -> Kobo.read(files);
                case ODK -> Odk.read(files);
                case EGOR, EGOWEB -> EgoTables.read(files);
            };
            files.refuseIfFaulty();
            return new Export(files.name(), habits(), interviews);
        }
    }
}
