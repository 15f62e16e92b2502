package org.spillway.ingest.imports.apps;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.files.SafeZip;
import org.spillway.ingest.files.Table;
import org.spillway.ingest.files.TextFile;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** The files of an export, in order of name, and what has been found wrong with them. */
public final class ExportFiles implements AutoCloseable {
    private static final int DEEPEST = 6;

    private final Path root;
    private final Consumer<String> warnings;
    private final List<Path> files = new ArrayList<>();
    private final List<SafeZip> zips = new ArrayList<>();
    private final ProblemList problems = new ProblemList();

    /** The entries of zips, under paths that only name them. They are never unpacked to disk. */
    private final Map<Path, TextFile.Bytes> packed = new HashMap<>();

    private ExportFiles(Path root, Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
    }

    /** A file, a zip, or a folder that holds either. */
    public static ExportFiles open(Path path, Consumer<String> warnings) {
        if (!Files.exists(path)) {
            throw TextFile.unreadable(path, new NoSuchFileException(path.toString()));
        }
        ExportFiles export = new ExportFiles(path, warnings);
        try {
            (Files.isDirectory(path) ? list(path) : List.of(path)).forEach(export::add);
            return export;
        } catch (InputException e) {
            export.close();
            throw e;
        }
    }

    private void add(Path file) {
        if (!hasExtension(file, "zip")) {
            files.add(file);
            return;
        }
        SafeZip zip = SafeZip.open(file);
        zips.add(zip);
        for (String entry : new TreeSet<>(zip.names())) {
            Path named;
            try {
                named = Path.of(file.toString(), Spelling.printable(entry.replace('\\', '/')));
            } catch (InvalidPathException e) {
                named = Path.of(file.toString(), entry.replaceAll("[^\\w /().-]", "_"));
            }
            if (!isHidden(Path.of("", named.toString().substring(file.toString().length())))) {
                if (packed.put(named, () -> zip.read(entry)) != null) {
                    throw new InputException(TextFile.name(file), 0, "holds " + Spelling.quote(entry) + " twice");
                }
                files.add(named);
            }
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> all = Files.walk(folder, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !isHidden(folder.relativize(file)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TextFile.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw TextFile.unreadable(folder, new IOException(e.getMessage(), e));
        }
    }

    /** What macOS and Office leave beside a file. */
    private static boolean isHidden(Path relative) {
        for (Path part : relative) {
            if (part.toString().matches("\\.[^.].*|~\\$.*|__MACOSX")) {
                return true;
            }
        }
        return false;
    }

    public String name() {
        return TextFile.name(root);
    }

    /** The files with the extension. */
    List<Path> ending(String extension) {
        return files.stream().filter(file -> hasExtension(file, extension)).toList();
    }

    /** The tables of a folder. A file that is named by itself is a table unless it says otherwise. */
    List<Path> tables() {
        return files.stream()
                .filter(file -> file.equals(root)
                        ? !hasExtension(file, "json|graphml|xml")
                        : hasExtension(file, "csv|tsv|xlsx"))
                .toList();
    }

    private static boolean hasExtension(Path file, String extension) {
        return fileName(file).toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + extension + ")");
    }

    static String fileName(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** Finds a table's header by the names that it may have. */
    Sheet sheet(Path file, String... expected) {
        Table table = packed.containsKey(file)
                ? Table.open(file, text(file), List.of(expected), problems, warnings)
                : Table.open(file, List.of(expected), problems, warnings);
        if (table == null) {
            throw new InputException(TextFile.name(file), 0, "is empty; expected a header");
        }
        return new Sheet(file, table, new QuestionNames(table.columns(), table.hasSemicolons()));
    }

    TextFile text(Path file) {
        TextFile.Bytes bytes = packed.get(file);
        return bytes == null ? TextFile.open(file, warnings) : TextFile.of(file, bytes, warnings);
    }

    InputStream bytes(Path file) throws IOException {
        return packed.getOrDefault(file, () -> Files.newInputStream(file)).open();
    }

    void warn(String message) {
        warnings.accept(message);
    }

    /** Runs a step, and notes a refusal instead of passing it on. */
    void checked(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            problems.add(e);
        }
    }

    InputException lacks(String expected) {
        refuseIfFaulty();
        return new InputException(name(), 0, "has no " + expected);
    }

    public void refuseIfFaulty() {
        problems.refuseIfAny();
    }

    @Override
    public void close() {
        zips.forEach(SafeZip::close);
    }

    /** A table whose rows are answers. */
    record Sheet(Path file, Table table, QuestionNames questions) {
        boolean has(String column) {
            return questions.has(column);
        }

        /** A row that the reader refuses is noted, and the reading goes on. */
        void forEach(Consumer<AnswerRow> reader) {
            String source = table.name();
            int width = questions.names().size();
            table.forEach(row -> {
                List<String> cells = new ArrayList<>(width);
                for (int i = 0; i < width; i++) {
                    String cell = row.cell(i);
                    cells.add(cell.isEmpty() ? "" : cell);
                }
                reader.accept(new AnswerRow(source, row.line(), questions, cells));
            });
        }
    }
}
