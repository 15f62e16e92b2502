package org.spillway.simulation.validate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spillway.trial.report.Json;

/** Finds the reference cases: every folder among the resources that holds a {@code case.json}. */
public final class ReferenceCases {
    private static final String FOLDER = "/org/spillway/simulation/cases";

    private ReferenceCases() {}

    /** In order of name. */
    public static List<ReferenceCase> bundled() throws IOException {
        URL folder = ReferenceCases.class.getResource(FOLDER);
        if (folder == null) {
            throw new IOException("the reference cases are missing from this build; build Spillway again");
        }
        return at(folder);
    }

    /** From a folder on disk or in a jar. */
    static List<ReferenceCase> at(URL folder) throws IOException {
        try {
            if (folder.openConnection() instanceof JarURLConnection entry) {
                try (FileSystem jar =
                        FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
                    return in(jar.getPath(entry.getEntryName()));
                }
            }
            return in(Path.of(folder.toURI()));
        } catch (URISyntaxException e) {
            throw new IOException("cannot read the reference cases at " + folder, e);
        }
    }

    private static List<ReferenceCase> in(Path folder) throws IOException {
        List<ReferenceCase> cases = new ArrayList<>();
        for (Path one : list(folder)) {
            if (Files.isRegularFile(one.resolve(ReferenceCase.DESCRIPTION))) {
                Map<String, String> files = new TreeMap<>();
                JsonNode shared = Json.read(Files.readString(one.resolve(ReferenceCase.DESCRIPTION)), JsonNode.class)
                        .path("files");
                List<Path> inputs =
                        new ArrayList<>(shared.isMissingNode() ? List.of() : list(folder.resolve(shared.asText())));
                inputs.addAll(list(one));
                for (Path file : inputs) {
                    files.put(file.getFileName().toString(), Files.readString(file));
                }
                cases.add(new ReferenceCase("case-" + one.getFileName(), files));
            }
        }
        return cases;
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
