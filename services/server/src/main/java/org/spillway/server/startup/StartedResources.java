package org.spillway.server.startup;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What has been started, to be stopped in the reverse order. */
final class StartedResources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StartedResources.class);

    private final Deque<AutoCloseable> started = new ArrayDeque<>();

    /** A part that is given again moves to the front. */
    synchronized <T extends AutoCloseable> T own(T part) {
        started.remove(part);
        started.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        while (!started.isEmpty()) {
            AutoCloseable part = started.pop();
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("Could not stop {} cleanly", part.getClass().getSimpleName(), e);
            }
        }
    }
}
