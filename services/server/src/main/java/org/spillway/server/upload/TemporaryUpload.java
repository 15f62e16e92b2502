package org.spillway.server.upload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.spillway.ingest.files.TextFile;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.input.TemporaryFolder;

/** Lends an uploaded file to a reader that needs a path. Messages name the user's file, and never the copy. */
final class TemporaryUpload {
    private TemporaryUpload() {}

    /** The copy has a harmless form of the given name, in a folder that only this user can open, until this returns. */
    static <T> T read(
            UploadForm.Part file,
            String name,
            Consumer<String> warnings,
            BiFunction<Path, Consumer<String>, T> reader) {
        try (TemporaryFolder temporary = TemporaryFolder.create("upload")) {
            Path folder = temporary.path();
            Path copy = folder.resolve(name.replaceAll("^\\.|[^A-Za-z0-9._ -]", "_"));
            String own = Spelling.printable(file.name());
            UnaryOperator<String> renamed =
                    text -> text.replace(TextFile.name(copy), own).replace(TextFile.name(folder), own);
            try {
                write(file.bytes().duplicate(), copy);
                return reader.apply(copy, warning -> warnings.accept(renamed.apply(warning)));
            } catch (InputException e) {
                throw e.map(one -> new Problem(renamed.apply(one.source()), one.line(), renamed.apply(one.cause())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(ByteBuffer bytes, Path copy) throws IOException {
        try (SeekableByteChannel out =
                Files.newByteChannel(copy, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        }
    }
}
