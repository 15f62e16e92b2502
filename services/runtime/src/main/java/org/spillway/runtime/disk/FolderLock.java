package org.spillway.runtime.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.spillway.runtime.StartupException;

/** The sole use of a folder. The system lets go of it when the process ends, however it ends. */
final class FolderLock implements AutoCloseable {
    static final String FILE = "spillway.lock";

    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Map<Path, FileChannel> HELD = new HashMap<>();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static FolderLock take(Path folder, String advice) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        synchronized (HELD) {
            if (!HELD.containsKey(file)) {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                try {
                    if (channel.tryLock() != null) {
                        HELD.put(file, channel);
                        return new FolderLock(file, channel);
                    }
                } finally {
                    if (!HELD.containsKey(file)) {
                        channel.close();
                    }
                }
            }
        }
        throw new StartupException("The data folder " + folder + " is in use by another Spillway. " + advice);
    }

    static boolean isTaken(Path folder) {
        if (Files.notExists(folder.resolve(FILE))) {
            return false;
        }
        try {
            take(folder, "").close();
            return false;
        } catch (StartupException e) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            HELD.remove(file, channel);
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
