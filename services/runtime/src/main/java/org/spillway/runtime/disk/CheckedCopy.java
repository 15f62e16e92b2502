package org.spillway.runtime.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A small file that nothing else could derive, kept beside a copy that begins with its SHA-256. The copy is written first,
 * so a whole one is never older than the file, and either can mend the other.
 */
public record CheckedCopy(Path file, Path copy) {
    private static final Logger LOG = LoggerFactory.getLogger(CheckedCopy.class);
    private static final int SUM_LENGTH = 64;

    public void write(String text) throws IOException {
        writeCopy(text);
        PrivateFiles.write(file, text);
    }

    /** For a file that has been found sound. A release that kept no copy may have written it. */
    public void keep() throws IOException {
        if (whole().isEmpty()) {
            if (Files.exists(copy)) {
                LOG.warn("{} was damaged, and has been written again", copy);
            }
            writeCopy(Files.readString(file));
        }
    }

    private void writeCopy(String text) throws IOException {
        PrivateFiles.createFolder(requireNonNull(copy.getParent()));
        PrivateFiles.write(copy, DigestUtils.sha256Hex(text) + "\n" + text);
    }

    /** Whether the copy is whole, and the file differs from it. */
    private boolean needsMending() throws IOException {
        Optional<String> text = whole();
        return text.isPresent() && !text.get().equals(read(file));
    }

    /** Whether either has anything to give. */
    public boolean exists() throws IOException {
        return Files.exists(file) || whole().isPresent();
    }

    public void mend() throws IOException {
        if (needsMending()) {
            LOG.warn("{} was damaged, missing or out of date, and has been written again from {}", file, copy);
            PrivateFiles.createFolder(requireNonNull(file.getParent()));
            PrivateFiles.write(file, whole().orElseThrow());
        }
    }

    private Optional<String> whole() throws IOException {
        String stored = read(copy);
        String text = stored.substring(Math.min(stored.length(), SUM_LENGTH + 1));
        return stored.startsWith(DigestUtils.sha256Hex(text) + "\n") ? Optional.of(text) : Optional.empty();
    }

    private static String read(Path path) throws IOException {
        return Files.exists(path) ? new String(Files.readAllBytes(path), UTF_8) : "";
    }
}
