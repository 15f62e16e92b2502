package org.spillway.ingest.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A text file whose encoding is known, and which can be read from its start again and again. */
public final class TextFile {
    private final Path path;
    private final Bytes bytes;
    private final TextEncoding encoding;

    private TextFile(Path path, Bytes bytes, TextEncoding encoding) {
        this.path = path;
        this.bytes = bytes;
        this.encoding = encoding;
    }

    public static TextFile open(Path path, Consumer<String> warnings) {
        if (Files.isDirectory(path)) {
            throw new InputException(name(path), 0, "is a folder; expected a file");
        }
        try {
            Bytes bytes = () -> Files.newInputStream(path);
            if (!Files.isRegularFile(path)) {
                // A pipe can be read only once.
                byte[] all = Files.readAllBytes(path);
                bytes = () -> new ByteArrayInputStream(all);
            }
            return of(path, bytes, warnings);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Text that is not a file of its own, such as an entry of a zip. The path only names it in messages. */
    public static TextFile of(Path path, Bytes bytes, Consumer<String> warnings) {
        try {
            TextEncoding encoding = TextEncoding.of(bytes);
            if (encoding.guessed()) {
                warnings.accept(name(path) + " is not UTF-8, so it was read as Windows-1252."
                        + " If a label looks wrong, save the file as UTF-8.");
            }
            return new TextFile(path, bytes, encoding);
        } catch (IOException e) {
            throw unreadable(path, e);
        } catch (InputException e) {
            throw e.at(name(path), 0);
        }
    }

    public static String name(Path path) {
        return Spelling.printable(path.toString());
    }

    public static InputException unreadable(Path path, IOException failure) {
        String cause = "cannot be read: " + Spelling.printable(String.valueOf(failure.getMessage()));
        if (failure instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "cannot be read: permission denied";
        }
        return new InputException(name(path), 0, cause);
    }

    /** The text without its byte-order mark. */
    public Reader reader() throws IOException {
        InputStream in = bytes.open();
        in.readNBytes(encoding.mark());
        return new InputStreamReader(in, encoding.charset().newDecoder());
    }

    /** The text, or as much of its start as the limit allows. */
    public String text(int limit) {
        try (Reader reader = reader()) {
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[8192];
            for (int read = reader.read(buffer); read >= 0 && text.length() < limit; read = reader.read(buffer)) {
                text.append(buffer, 0, Math.min(read, limit - text.length()));
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public interface Bytes {
        InputStream open() throws IOException;
    }
}
