package org.spillway.trial.report;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.version.Versions;

/**
 * The code that made a result.
 *
 * @param recomputedFrom the method version that was in use when the data came in, or null if it was this one
 */
public record ComputedBy(
        String release, int methodVersion, @Nullable Integer recomputedFrom) {
    public static ComputedBy now() {
        return onDataFrom(Versions.methods());
    }

    public static ComputedBy onDataFrom(int methodVersion) {
        return new ComputedBy(
                Versions.RELEASE, Versions.methods(), methodVersion == Versions.methods() ? null : methodVersion);
    }

    /** The first release is the only one whose results do not name it. */
    public static ComputedBy orFirstRelease(@Nullable ComputedBy stated) {
        return stated == null ? new ComputedBy("0.1.0", 1, null) : stated;
    }
}
