package org.spillway.ingest.imports;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.EgoTableReader;
import org.spillway.ingest.imports.apps.ExportConventions;
import org.spillway.ingest.imports.apps.ExportFiles;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.KoboReader;
import org.spillway.ingest.imports.apps.NetworkCanvasReader;
import org.spillway.ingest.imports.apps.OdkJsonReader;
import org.spillway.ingest.imports.apps.RedcapReader;

/** The field apps whose exports can be imported. */
public enum ExportFormat {
    NETWORK_CANVAS,
    REDCAP,
    KOBO,
    ODK,
    EGOR,
    EGOWEB;

    ExportConventions habits() {
        return switch (this) {
            case NETWORK_CANVAS -> NetworkCanvasReader.HABITS;
            case REDCAP -> RedcapReader.HABITS;
            case KOBO -> KoboReader.HABITS;
            case ODK -> OdkJsonReader.HABITS;
            case EGOR -> EgoTableReader.EGOR;
            case EGOWEB -> EgoTableReader.EGOWEB;
        };
    }

    AppExport read(Path path, Consumer<String> warnings) {
        try (ExportFiles files = ExportFiles.open(path, warnings)) {
            List<Interview> interviews = switch (this) {
                case NETWORK_CANVAS -> NetworkCanvasReader.read(files);
                case REDCAP -> RedcapReader.read(files);
                case KOBO -> KoboReader.read(files);
                case ODK -> OdkJsonReader.read(files);
                case EGOR, EGOWEB -> EgoTableReader.read(files);
            };
            files.refuseIfFaulty();
            return new AppExport(files.name(), habits(), interviews);
        }
    }
}
