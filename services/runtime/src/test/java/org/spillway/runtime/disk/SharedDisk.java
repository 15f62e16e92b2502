package org.spillway.runtime.disk;

import java.nio.file.Path;
import java.util.UUID;

/** Gives tests empty maps, all on one disk in the build's folder. */
public final class SharedDisk {
    private static final TemporaryDatabase DISK = TemporaryDatabase.in(Path.of("target"));

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(DISK::close));
    }

    private SharedDisk() {}

    public static DiskMap map() {
        return DISK.map(UUID.randomUUID().toString());
    }
}
