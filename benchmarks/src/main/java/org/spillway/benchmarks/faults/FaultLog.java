package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** What the suite does, with the time, on standard output and beside the processes' logs. */
record FaultLog(Path folder) {
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    void say(String format, Object... values) {
        String line = line(String.format(Locale.ROOT, format, values));
        System.out.print(line);
        append(folder.resolve("suite.log"), line);
    }

    static String line(String text) {
        return LocalTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("HH:mm:ss  ")) + text + "\n";
    }

    static void append(Path file, String line) {
        try {
            Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
