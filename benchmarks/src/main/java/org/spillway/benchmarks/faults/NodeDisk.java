package org.spillway.benchmarks.faults;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * A node's folder, on a small tmpfs of its own where one may be mounted. Elsewhere a full disk is imitated by a limit on
 * the size of the process's files, so that its writes fail with EFBIG in place of ENOSPC.
 */
record NodeDisk(Path folder, boolean mounted) {
    private static final String SIZE = "size=768m,mode=700";

    static NodeDisk at(Path folder, boolean mount) {
        SystemCommands.run("mkdir", folder.toString());
        return new NodeDisk(
                folder,
                mount && SystemCommands.succeeds("mount", "-t", "tmpfs", "-o", SIZE, "tmpfs", folder.toString()));
    }

    Path data() {
        return folder.resolve("data");
    }

    /** Takes all the room that is left. Call it again to take what the node has freed since. */
    void fill(ServerProcess user) {
        if (!mounted) {
            if (!SystemCommands.succeeds("prlimit", "--fsize=0:", "--pid", Long.toString(user.pid()))
                    && !user.hasQuit()) {
                throw new IllegalStateException("A full disk needs the right to mount a tmpfs, or else prlimit");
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
        if (mounted) {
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
        if (mounted) {
            String copy = folder + ".copy";
            boolean copied = SystemCommands.succeeds("cp", "-a", data().toString(), copy);
            SystemCommands.run("umount", "-l", folder.toString());
            if (copied) {
                SystemCommands.run("mv", copy, data().toString());
            }
        }
    }
}
