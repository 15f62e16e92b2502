package org.spillway.runtime.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;
import org.spillway.trial.version.Versions;

/** The folder in which one Spillway process keeps everything. Failures are {@link StartupException}s. */
public final class DataFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
    private static final int FORMAT = 1;
    private static final String FORMAT_FILE = "spillway.format";
    /** What a file system, or a first start that was cut short, leaves in a folder that is otherwise empty. */
    private static final Set<String> LEFTOVERS =
            Set.of(FolderLock.FILE, FORMAT_FILE + PrivateFiles.DRAFT_SUFFIX, "lost+found", ".DS_Store");

    private final Path root;
    private final FolderLock lock;

    private DataFolder(Path root, FolderLock lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Opens the folder for this process alone, creating it if it is missing or empty. */
    public static DataFolder open(Path path) {
        return open(path, "Stop that one, or choose another folder with --data-dir.");
    }

    private static DataFolder open(Path path, String ifInUse) {
        Path root = path.toAbsolutePath();
        try {
            PrivateFiles.createFolder(root);
            refuseIfForeign(root);
            DataFolder folder = new DataFolder(root, FolderLock.take(root, ifInUse));
            try {
                folder.prepare();
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
            return folder;
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    /** Opens a folder that must be there already, to work on what it holds. */
    public static DataFolder openExisting(Path path) {
        if (Files.notExists(path.resolve(FORMAT_FILE)) && !hasLostItsFormat(path)) {
            throw new StartupException(
                    path.toAbsolutePath() + " is not a Spillway data folder. Name one with --data-dir.");
        }
        return open(path, "Stop that one first. Only verify, a backup or a dry run can go on beside it.");
    }

    public Path kafka() {
        return root.resolve("kafka");
    }

    public Path registry() {
        return root.resolve("registry");
    }

    public Path streams() {
        return root.resolve("streams");
    }

    /** Emptied at each opening. */
    public Path tmp() {
        return root.resolve("tmp");
    }

    /** Exists once {@link #ownerToken()} has been called. */
    public Path ownerTokenFile() {
        return root.resolve("owner.token");
    }

    /** A secret of 256 random bits, made on first use and kept. */
    public String ownerToken() {
        return keptRandom(ownerTokenFile(), 32, "[ -~]+");
    }

    /** A random id, made on first use and kept. It is valid as a Kafka client or group instance id. */
    public String instanceId() {
        return keptRandom(root.resolve("instance.id"), 8, "[0-9a-f]{16}");
    }

    public LocalStores stores(String application) {
        return new LocalStores(streams(), application);
    }

    public Path root() {
        return root;
    }

    /** Where a server that runs on this folder says that its broker and its registry are, a line each. */
    public static Path addresses(Path root) {
        return root.resolve("tmp").resolve("addresses");
    }

    /** Whether another process has the folder open. */
    public static boolean isInUse(Path root) {
        return FolderLock.isTaken(root);
    }

    /** Removes the files of deleted topics, which the broker only sets aside at first. It must have stopped. */
    public void purge(Collection<String> topics) {
        Pattern aside = Pattern.compile("(.+)-\\d+\\.\\w+-(delete|stray)");
        try (Stream<Path> logs = Files.list(kafka())) {
            for (Path log : logs.toList()) {
                Matcher name = aside.matcher(log.getFileName().toString());
                if (name.matches() && topics.contains(name.group(1))) {
                    PrivateFiles.delete(log);
                }
            }
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private static void refuseIfForeign(Path root) throws IOException {
        List<String> names;
        try (Stream<Path> entries = Files.list(root)) {
            names = entries.map(entry -> entry.getFileName().toString()).toList();
        }
        if (hasLostItsFormat(root)) {
            throw formatIsDamaged(root.resolve(FORMAT_FILE));
        }
        if (!names.contains(FORMAT_FILE) && !LEFTOVERS.containsAll(names)) {
            throw new StartupException(root + " is not empty, and is not a Spillway data folder (it has no "
                    + FORMAT_FILE + "). Choose a new or empty folder with --data-dir.");
        }
    }

    private static boolean hasLostItsFormat(Path root) {
        return Files.notExists(root.resolve(FORMAT_FILE))
                && Files.exists(root.resolve(FolderLock.FILE))
                && Files.isDirectory(root.resolve("streams"));
    }

    private static StartupException formatIsDamaged(Path file) {
        return new StartupException(file + " is damaged or missing. Unless a later release than " + Versions.RELEASE
                + " has used the folder, write the number " + FORMAT + " in it and start again.");
    }

    private void prepare() throws IOException {
        Path format = root.resolve(FORMAT_FILE);
        if (Files.exists(format)) {
            checkFormat(format);
        } else {
            try {
                PrivateFiles.restrict(root);
            } catch (FileSystemException e) {
                // A mounted volume often has another owner. What goes inside it is private all the same.
                LOG.debug("The permissions of {} stay as they are", root, e);
            }
            PrivateFiles.write(format, FORMAT + "\n");
        }
        for (Path folder : List.of(kafka(), registry(), streams(), tmp())) {
            PrivateFiles.createFolder(folder);
        }
        PrivateFiles.empty(tmp());
    }

    private void checkFormat(Path file) throws IOException {
        String text = Files.readString(file, ISO_8859_1).strip();
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw formatIsDamaged(file);
        }
        if (Integer.parseInt(text) > FORMAT) {
            throw new StartupException("The data folder " + root + " was written by a newer Spillway (format " + text
                    + "; this one reads format " + FORMAT + "). Upgrade Spillway to open it. If none has used it, "
                    + FORMAT_FILE + " is damaged: write " + FORMAT + " in it.");
        }
    }

    private synchronized String keptRandom(Path file, int bytes, String form) {
        try {
            String stored = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
            String kept = stored.strip();
            // What was made here ends with its line, unless it has been cut short.
            if (!kept.matches(form) || (stored.matches("[0-9a-f]*") && stored.length() < bytes)) {
                if (Files.exists(file)) {
                    LOG.warn("{} was damaged, and now holds a new value", file);
                }
                byte[] random = new byte[bytes];
                new SecureRandom().nextBytes(random);
                kept = HexFormat.of().formatHex(random);
                PrivateFiles.write(file, kept + "\n");
            }
            return kept;
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    private static StartupException unusable(Path root, IOException cause) {
        return StartupException.of("Cannot use the data folder " + root, cause);
    }
}
