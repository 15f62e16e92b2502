package org.spillway.ingest.files;

import org.spillway.trial.protocol.Protocol;

/** Files that hold a trial's events. */
public sealed interface TrialData permits FlatFile, TrialFolder, EventFile {
    /**
     * Gives each event to the sink, with names spelt as the protocol spells them. A refusal may come after some
     * events have been given, so nothing should be sent on until this returns.
     */
    void read(Protocol protocol, ReadContext reading, EventSink sink);
}
