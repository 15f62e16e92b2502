package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A node's folder, on a small ext4 file system of its own where one may be mounted. Elsewhere a full disk is imitated by a limit on
 * the size of the process's files, so that its writes fail with EFBIG in place of ENOSPC.
 */
record NodeDisk(Path folder, @Nullable Path image) {
    private static final long SIZE = 768L << 20;
    private static final Path MEMORY = Path.of("/dev/shm");

    static NodeDisk at(Path folder, boolean mount) {
        SystemCommands.run("mkdir", folder.toString());
        // In memory, a sync costs next to nothing.
        Path image = (MEMORY.toFile().getUsableSpace() > 8 * SIZE ? MEMORY : folder.resolveSibling("."))
                .resolve("spillway-" + UUID.randomUUID() + ".ext4");
        if (mount
                && SystemCommands.succeeds("truncate", "-s", Long.toString(SIZE), image.toString())
                && SystemCommands.succeeds("mkfs.ext4", "-q", "-m", "0", image.toString())
                && mount(image, folder)) {
            return new NodeDisk(folder, image);
        }
        delete(image);
        return new NodeDisk(folder, null);
    }

    /** Its journal is written only when a program syncs. */
    private static boolean mount(Path image, Path folder) {
        return SystemCommands.succeeds("mount", "-o", "loop,discard,commit=3600", image.toString(), folder.toString());
    }

    boolean mounted() {
        return image != null;
    }

    /** Keeps only what has reached the device, and so loses all that was written and not synced. Its user must have been killed. */
    void cutPower() {
        Path device = requireNonNull(image);
        SystemCommands.run("cp", "--sparse=always", device.toString(), device + ".cut");
        SystemCommands.run("umount", folder.toString());
        SystemCommands.run("mv", device + ".cut", device.toString());
        if (!mount(device, folder)) {
            throw new IllegalStateException("Cannot mount " + device + " again");
        }
    }

    Path data() {
        return folder.resolve("data");
    }

    /** Takes all the room that is left. Call it again to take what the node has freed since. */
    void fill(ServerProcess user) {
        if (!mounted()) {
            if (!SystemCommands.succeeds("prlimit", "--fsize=0:", "--pid", Long.toString(user.pid()))
                    && !user.hasQuit()) {
                throw new IllegalStateException("A full disk needs the right to mount one, or else prlimit");
            }
            return;
        }
        try (OutputStream ballast = new FileOutputStream(ballast().toFile(), true)) {
            byte[] block = new byte[1 << 20];
            while (true) {
                ballast.write(block);
            }
        } catch (IOException e) {
            if (folder.toFile().getUsableSpace() > 16 << 20) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void free(ServerProcess user) {
        if (mounted()) {
            delete(ballast());
        } else {
            // It fails if the process has ended, and the limit with it.
            SystemCommands.succeeds("prlimit", "--fsize=unlimited:", "--pid", Long.toString(user.pid()));
        }
    }

    private Path ballast() {
        return folder.resolve("ballast");
    }

    static void delete(Path path) {
        SystemCommands.run("rm", "-rf", path.toString());
    }

    /** Unmounts it, and leaves the data in the folder beneath. */
    void close() {
        if (image != null) {
            String copy = folder + ".copy";
            boolean copied = SystemCommands.succeeds("cp", "-a", data().toString(), copy);
            SystemCommands.run("umount", "-l", folder.toString());
            delete(image);
            if (copied) {
                SystemCommands.run("mv", copy, data().toString());
            }
        }
    }
}
