package org.spillway.services.files;

import java.nio.file.Path;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.Stamps;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;

/** Events as JSON: an array of them, or one a line. */
public record EventFile(Path path) implements TrialData {
    @Override
    public void read(Protocol protocol, Reading reading, EventSink sink) {
        String text = TextFile.open(path, reading.warnings()).text(Integer.MAX_VALUE);
        Stamps stamps = new Stamps();
        try {
            EventReader.read(text, protocol.trial(), protocol.timezone(), () -> stamps.next(reading.now()))
                    .forEach(sink::accept);
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
    }
}
