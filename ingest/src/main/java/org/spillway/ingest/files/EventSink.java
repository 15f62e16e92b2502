package org.spillway.ingest.files;

import org.spillway.trial.event.Event;

/** Takes the events that are read from files. */
@FunctionalInterface
public interface EventSink {
    void accept(Event event);

    /** Says that no later event is about anyone named so far, who therefore need not be remembered. */
    default void closeGroup() {}
}
