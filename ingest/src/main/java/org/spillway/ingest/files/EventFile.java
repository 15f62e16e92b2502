package org.spillway.ingest.files;

import java.nio.file.Path;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;

/** Events as JSON: an array of them, or one a line. */
public record EventFile(Path path) implements TrialData {
    @Override
    public void read(Protocol protocol, ReadContext reading, EventSink sink) {
        int limit = (int) Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 12);
        String text = TextFile.open(path, reading.warnings()).text(limit + 1);
        if (text.length() > limit) {
            throw new InputException(
                    TextFile.name(path),
                    0,
                    "is larger than " + (limit >> 20)
                            + " MiB, the most that this heap takes of events. Split it, or raise -Xmx in JAVA_OPTS.");
        }
        ReceiptTimes stamps = new ReceiptTimes();
        SimilarIds ids = new SimilarIds();
        try {
            EventReader.read(text, protocol.trial(), protocol.timezone(), () -> stamps.next(reading.now()))
                    .forEach(ids.noting(sink)::accept);
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
        ids.warn(TextFile.name(path), reading.warnings());
    }
}
