package org.spillway.server.submission;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Spelling;

/** The names that sources get when their senders give none. */
public final class SourceNames {
    private static final String TABLE = "file-";
    private static final int SAMPLED = 200;
    private static final int LONGEST_PART = 28;

    private SourceNames() {}

    /** Two forms of one app may use the same ids, and must not replace each other's submissions. */
    public static String ofExport(ExportFormat format, @Nullable String mappingFile) {
        if (mappingFile == null) {
            return Spelling.of(format);
        }
        String plain = Spelling.of(format) + "-"
                + mappingFile.replaceFirst("\\.[^.]*$", "").replace(' ', '-');
        return plain.matches("[A-Za-z0-9._-]{1,64}") ? plain : Spelling.of(format) + "-" + part(stem(mappingFile));
    }

    /** The kind tells apart two uploads of one name that hold different things, such as two visits. */
    public static String ofTable(String kind, String file) {
        return TABLE + part(kind) + "." + part(stem(file));
    }

    /** Without what a browser or a desktop adds to the name of a copy. */
    private static String stem(String file) {
        return file.replaceFirst("\\.[^.]*$", "").replaceFirst("(?i)( ?\\(\\d+\\)| (- )?copy( \\d+)?)+$", "");
    }

    private static String part(String text) {
        String plain = text.replaceAll("[^A-Za-z0-9_-]", "-");
        return plain.length() <= LONGEST_PART && text.matches("[ -~]*")
                ? plain
                : plain.substring(0, Math.min(plain.length(), LONGEST_PART - 7)) + "-"
                        + DigestUtils.sha256Hex(text).substring(0, 6);
    }

    /** A batch whose name is assumed and new belongs to the source of its kind whose facts it states again, if there is one. */
    static String of(SubmissionBatch batch, StoredSubmissions known) {
        if (!batch.assumed() || known.sources().contains(batch.source())) {
            return batch.source();
        }
        List<String> alike = known.sources().stream()
                .filter(other -> kind(other).equals(kind(batch.source())) && restates(batch, other, known))
                .toList();
        return alike.size() == 1 ? alike.get(0) : batch.source();
    }

    private static String kind(String source) {
        return source.split(source.startsWith(TABLE) ? "\\." : "-", 2)[0];
    }

    private static boolean restates(SubmissionBatch batch, String source, StoredSubmissions known) {
        long had = 0;
        long has = 0;
        long common = 0;
        for (int i = 0;
                i < batch.submissions().size();
                i += 1 + batch.submissions().size() / SAMPLED) {
            SubmissionUpdate.Stated now = batch.submissions().get(i);
            StoredSubmission before = known.get(new StoredSubmission.Key(source, now.id()));
            // One with a revision is of a live source.
            if (!before.facts().isEmpty() && before.revision() == null) {
                Set<Event.Key> keys = before.facts().stream().map(Event::key).collect(Collectors.toSet());
                had += keys.size();
                has += now.facts().size();
                common += now.facts().stream()
                        .map(Event::key)
                        .filter(keys::contains)
                        .count();
            }
        }
        return common > 0 && common >= 0.8 * (double) had && 2 * common >= has;
    }
}
