package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Small trials to write to files. */
final class Samples {
    static final String HEADER = "ego,alter,arm,site,y\n";
    static final String COLUMNS = "--ego ego --alter alter --arm arm --outcome y --subgroup site";

    private Samples() {}

    /** Two members an index, in two arms and two sites. */
    static String flat(int indexes) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(HEADER);
        for (int member = 0; member < 2 * indexes; member++) {
            int ego = member / 2;
            text.append(String.format(
                    Locale.ROOT,
                    "E%d,M%d,%d,%s,%.2f\n",
                    ego,
                    member,
                    ego % 2,
                    ego / 2 % 2 == 0 ? "Zürich" : "Oslo",
                    random.nextGaussian()));
        }
        return text.toString();
    }

    /** The facts of a flat file, as a trial folder. */
    static Path folder(Path folder, String flat) {
        Set<String> enrollments = new LinkedHashSet<>(List.of("participant_id,role,site"));
        Set<String> nominations = new LinkedHashSet<>(List.of("ego_id,alter_id"));
        Set<String> assignments = new LinkedHashSet<>(List.of("participant_id,arm"));
        Set<String> outcomes = new LinkedHashSet<>(List.of("participant_id,outcome,value"));
        flat.lines().skip(1).map(line -> line.split(",", -1)).forEach(cells -> {
            enrollments.add(cells[0] + ",index," + cells[3]);
            nominations.add(cells[0] + "," + cells[1]);
            assignments.add(cells[0] + "," + cells[2]);
            outcomes.add(cells[1] + ",y," + cells[4]);
        });
        write(
                folder.resolve("trial.yaml"),
                "trial: trial\nanalyses:\n  - {name: primary, outcome: y, subgroup_by: site}\n");
        Map.of("enrollments", enrollments, "nominations", nominations, "assignments", assignments, "outcomes", outcomes)
                .forEach((name, lines) -> write(folder.resolve(name + ".csv"), String.join("\n", lines) + "\n"));
        return folder;
    }

    static Path write(Path file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
