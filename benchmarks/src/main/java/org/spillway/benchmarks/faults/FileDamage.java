package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.embedded.EmbeddedFiles;

/** Damages one file of a killed instance. It must mend that, or refuse to start and say how to recover. */
record FileDamage(Instance victim, Random random) {
    /** The logs whose records nothing else holds. Damage to any other file must be mended. */
    private static final Pattern IRREPLACEABLE = Pattern.compile(
            "spillway\\.format|kafka/spillway\\.(enrollments|nominations|assignments|outcomes|protocols|look-reports|alerts-open|alerts-closed|audit)-\\d+/\\d+\\.log");

    String cause() throws IOException {
        ServerProcess node = victim.node();
        node.kill();
        Path data = node.disk().data();
        Path file = choose(data);
        byte[] whole = Files.readAllBytes(file);
        String name = data.relativize(file).toString();
        String how = node + ", " + name + " " + damage(file, whole.clone());
        long before = node.logLength();
        node.start();
        Waiting.until(node + " to be ready or to refuse", () -> node.hasQuit() || victim.isReady());
        if (!node.hasQuit()) {
            for (Path aside : PrivateFiles.list(data)) {
                if (aside.getFileName().toString().startsWith(EmbeddedFiles.ASIDE)) {
                    NodeDisk.delete(aside);
                    how += ", logs mended";
                }
            }
            return how;
        }
        if (!IRREPLACEABLE.matcher(name).matches()
                || !Waiting.within(
                        Duration.ofSeconds(5),
                        () -> node.saidSince(before).matches("(?s).*(--salvage|write (the number )?1 in it).*"))) {
            throw new ViolationException(
                    how + ", and it ended without cause or without a way to recover: " + node.saidSince(before));
        }
        Files.write(file, whole);
        node.start();
        return how + ", refused until the file was put back";
    }

    /** Half the time it is a log, and of those a third are the ledger's. */
    private Path choose(Path data) throws IOException {
        try (Stream<Path> all = Files.walk(data)) {
            List<Path> files = all.filter(file -> Files.isRegularFile(file)
                            && file.toFile().length() > 0
                            && !file.startsWith(data.resolve("tmp")))
                    .sorted()
                    .toList();
            String wanted = List.of(".*", ".*", ".*", ".*/kafka/.*\\.log", ".*/kafka/.*\\.log", ".*\\.ledger-.*\\.log")
                    .get(random.nextInt(6));
            List<Path> some = files.stream()
                    .filter(file -> file.toString().matches(wanted))
                    .toList();
            List<Path> choices = some.isEmpty() ? files : some;
            return choices.get(random.nextInt(choices.size()));
        }
    }

    private String damage(Path file, byte[] bytes) throws IOException {
        int at = random.nextInt(bytes.length);
        switch (random.nextInt(4)) {
            case 0 -> {
                bytes[at] ^= (byte) (1 << random.nextInt(8));
                Files.write(file, bytes);
                return "with a bit flipped";
            }
            case 1 -> {
                Files.write(file, Arrays.copyOf(bytes, at));
                return "cut short";
            }
            case 2 -> {
                Arrays.fill(bytes, at, Math.min(bytes.length, at + 4096), (byte) 0);
                Files.write(file, bytes);
                return "with a block zeroed";
            }
            default -> {
                Files.delete(file);
                return "deleted";
            }
        }
    }
}
