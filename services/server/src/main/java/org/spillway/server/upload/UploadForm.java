package org.spillway.server.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.Attributes;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** A file and its options, as multipart/form-data. An option that is left blank is absent. */
public final class UploadForm {
    static final List<String> COLUMNS = List.of(
            "ego",
            "alter",
            "arm",
            "outcome",
            "subgroup",
            "ego_outcome",
            "visit",
            "alter_scope",
            "visit_column",
            "assigned_on",
            "time",
            "date",
            "ego_time",
            "ego_date");
    static final List<String> NOTATION = List.of("treated", "missing", "decimal", "date_order", "sheet");
    static final List<String> EXPORT = List.of("format", "mapping");
    static final List<String> SOURCE = List.of("source", "complete", "most_retractions");

    private static final List<String> FIELDS = Stream.of(List.of("file", "table"), COLUMNS, NOTATION, EXPORT, SOURCE)
            .flatMap(List::stream)
            .toList();
    private static final int LONGEST_NAME = 200;

    private final Map<String, Part> parts = new LinkedHashMap<>();

    /** The name is that of a file, without its folder, or else that of the field. */
    record Part(String name, ByteBuffer bytes) {}

    /** All of it stays in memory. */
    public UploadForm(@Nullable String contentType, byte[] body) {
        if (contentType == null || !contentType.toLowerCase(Locale.ROOT).startsWith("multipart/form-data")) {
            throw new InputException("the body must be multipart/form-data, as curl -F file=@members.csv sends it");
        }
        MultiPartConfig inMemory = new MultiPartConfig.Builder()
                .maxParts(2 * FIELDS.size())
                .maxSize(body.length)
                .maxPartSize(body.length)
                .maxMemoryPartSize(body.length)
                .build();
        try (MultiPartFormData.Parts given = MultiPartFormData.getParts(
                Content.Source.from(ByteBuffer.wrap(body)), new Attributes.Mapped(), contentType, inMemory)) {
            for (MultiPart.Part part : given) {
                take(part);
            }
        } catch (IOException | CompletionException | IllegalStateException | IllegalArgumentException e) {
            throw new InputException("the body is not valid multipart/form-data, or has too many parts");
        }
    }

    private void take(MultiPart.Part part) throws IOException {
        String field = String.valueOf(part.getName());
        if (!FIELDS.contains(field)) {
            throw new InputException(Spelling.unknown("field", field, FIELDS));
        }
        ByteBuffer bytes = BufferUtil.copy(Content.Source.asByteBuffer(part.getContentSource()));
        String path = Objects.requireNonNullElse(part.getFileName(), "");
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (name.length() > LONGEST_NAME) {
            throw new InputException("the name of the " + field + " is longer than " + LONGEST_NAME + " characters");
        }
        if ((bytes.hasRemaining() || !name.isEmpty())
                && parts.put(field, new Part(name.isBlank() ? field : name, bytes)) != null) {
            throw new InputException(field + " is given twice");
        }
    }

    /** The same for the same file, read in the same way. */
    String digest() {
        MessageDigest digest = DigestUtils.getSha256Digest();
        new TreeMap<>(parts).forEach((field, part) -> {
            if (!field.equals("most_retractions")) {
                digest.update((field + "=" + part.bytes().remaining() + " ").getBytes(UTF_8));
                digest.update(part.bytes().duplicate());
            }
        });
        return HexFormat.of().formatHex(digest.digest());
    }

    Part file() {
        Part file = part("file");
        if (file == null) {
            throw new InputException("file is missing");
        }
        return file;
    }

    @Nullable
    Part part(String field) {
        return parts.get(field);
    }

    @Nullable
    String text(String field) {
        Part part = part(field);
        try {
            String text = part == null
                    ? ""
                    : UTF_8.newDecoder().decode(part.bytes().duplicate()).toString();
            return text.isBlank() ? null : text.strip();
        } catch (CharacterCodingException e) {
            throw new InputException(field + " is not valid UTF-8");
        }
    }

    <E extends Enum<E>> @Nullable E choice(String field, Class<E> type) {
        String text = text(field);
        return text == null ? null : Spelling.choice(field, text, type);
    }

    /** Refuses the options that this kind of file would ignore. */
    void allowOnly(String kind, List<List<String>> groups) {
        List<String> idle = parts.keySet().stream()
                .filter(field -> !field.equals("file") && groups.stream().noneMatch(group -> group.contains(field)))
                .toList();
        if (!idle.isEmpty()) {
            throw new InputException(String.join(", ", idle) + " cannot be used with " + kind);
        }
    }

    ValueNotation notation() {
        String treated = text("treated");
        return new ValueNotation(
                treated == null ? null : Limits.label("treated", treated),
                list("missing"),
                choice("decimal", ValueNotation.DecimalMark.class),
                choice("date_order", ValueNotation.DateOrder.class),
                text("sheet"));
    }

    FlatColumns columns() {
        String ego = text("ego");
        String arm = text("arm");
        String outcome = text("outcome");
        if (ego == null || arm == null || outcome == null) {
            throw new InputException("a flat file needs ego, arm and outcome to name its columns. For a table of"
                    + " one kind of event, give table; for a field app's export, give format.");
        }
        FlatColumns.AlterScope scope = choice("alter_scope", FlatColumns.AlterScope.class);
        if (scope != null && text("alter") == null) {
            throw new InputException("alter_scope needs alter, the column of ids that it is about");
        }
        String visit = Objects.requireNonNullElse(text("visit"), "");
        return new FlatColumns(
                ego,
                text("alter"),
                arm,
                outcome,
                list("subgroup"),
                text("ego_outcome"),
                visit,
                scope,
                new FlatColumns.Timing(
                        text("visit_column"),
                        text("assigned_on"),
                        text("time"),
                        text("date"),
                        text("ego_time"),
                        text("ego_date")));
    }

    private List<String> list(String field) {
        String text = text(field);
        return text == null
                ? List.of()
                : Stream.of(text.split(",", -1)).map(String::strip).toList();
    }
}
