package org.spillway.ingest.files;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * A zip file from a stranger. One that would unpack to too much is refused unopened, and an entry never gives more than
 * it declared. Names are only names: never resolve one against a folder.
 */
public final class SafeZip implements Closeable {
    private static final int ENTRIES = 10_000;
    private static final int RATIO = 200;
    private static final long ALWAYS_ALLOWED = 32L << 20;
    private static final long NEVER_ALLOWED = 4L << 30;
    private static final int ENTRY_SIGNATURE = 0x504b0102;

    private final String name;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    private SafeZip(String name, ZipFile zip) {
        this.name = name;
        this.zip = zip;
    }

    /** Throws {@link InputException} if the file is no zip, or is past a limit. */
    public static SafeZip open(Path path) {
        String name = TextFile.name(path);
        long size;
        try {
            size = Files.size(path);
            countEntries(path);
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
        SafeZip opened;
        try {
            opened = new SafeZip(name, ZipFile.builder().setPath(path).get());
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(name, 0, "is damaged or cut short: it cannot be opened as a zip file");
        }
        try {
            opened.list(Math.min(NEVER_ALLOWED, Math.max(ALWAYS_ALLOWED, RATIO * size)));
            return opened;
        } catch (InputException e) {
            opened.close();
            throw e;
        }
    }

    /** The library holds the whole directory in memory, so its entries are counted first, by their signature. */
    private static void countEntries(Path path) throws IOException {
        byte[] block = new byte[1 << 16];
        int window = 0;
        int count = 0;
        try (InputStream in = Files.newInputStream(path)) {
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                for (int i = 0; i < read; i++) {
                    window = (window << 8) | (block[i] & 0xff);
                    if (window == ENTRY_SIGNATURE && ++count > ENTRIES) {
                        throw new InputException(TextFile.name(path), 0, "holds more than " + ENTRIES + " files");
                    }
                }
            }
        }
    }

    private void list(long allowed) {
        long left = allowed;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getSize() < 0 || entry.getSize() > left) {
                throw new InputException(
                        name,
                        0,
                        "would unpack to more than " + (allowed >> 20) + " MiB, the limit for a zip file of its size");
            }
            left -= entry.getSize();
            if (!zip.canReadEntryData(entry)
                    || (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED)) {
                throw new InputException(name, 0, "has a password or an unusual compression. Pack it again without.");
            }
            if (!entry.isDirectory() && entries.put(entry.getName(), entry) != null) {
                throw new InputException(name, 0, "holds " + Spelling.quote(entry.getName()) + " twice");
            }
        }
    }

    /** The files, in the order in which they are listed. */
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    /** One file's bytes. Reading throws {@link InputException} once they prove not to be what was declared. */
    public InputStream read(String file) throws IOException {
        ZipArchiveEntry entry = entries.get(file);
        if (entry == null) {
            throw new InputException(name, 0, "does not hold " + Spelling.quote(file));
        }
        return new BufferedInputStream(new Declared(entry), 1 << 16);
    }

    @Override
    public void close() {
        ZipFile.closeQuietly(zip);
    }

    private final class Declared extends CheckedInputStream {
        private final ZipArchiveEntry entry;
        private long count;

        Declared(ZipArchiveEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] bytes, int from, int length) {
            int read;
            try {
                read = super.read(bytes, from, length);
            } catch (IOException e) {
                throw damaged();
            }
            count += Math.max(read, 0);
            if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
                throw damaged();
            }
            return read;
        }

        private InputException damaged() {
            return new InputException(
                    name, 0, "is damaged: " + Spelling.quote(entry.getName()) + " is not as the zip file lists it");
        }
    }
}
