package org.spillway.runtime.logs;

import java.nio.file.Path;
import org.spillway.runtime.StartupException;

/** The embedded broker's logs are damaged, so it was not started on them. */
public final class DamagedLogsException extends StartupException {
    private static final long serialVersionUID = 1L;

    public DamagedLogsException(Path folder, String what) {
        super("The logs in " + folder + " are damaged: " + what
                + " `spillway rebuild` on the data folder mends what can be mended, and says what cannot.");
    }
}
