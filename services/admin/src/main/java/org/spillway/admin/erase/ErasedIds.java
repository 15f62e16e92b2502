package org.spillway.admin.erase;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.Spelling;

/** The people to be erased from a trial, and how to tell a record that is about them. */
final class ErasedIds {
    private static final List<String> ID_FIELDS = Stream.of(EventType.values())
            .flatMap(type -> type.participantFields().stream())
            .distinct()
            .toList();

    private final Set<String> ids;
    private final Pattern word;
    private final Pattern inBytes;

    ErasedIds(Collection<String> ids) {
        this.ids = Set.copyOf(ids);
        word = Pattern.compile(anyOf(id -> "(?<![\\p{L}\\p{N}])" + Pattern.quote(id) + "(?![\\p{L}\\p{N}])"));
        inBytes = Pattern.compile(anyOf(ErasedIds::asBytes));
    }

    private String anyOf(UnaryOperator<String> pattern) {
        return ids.stream().map(pattern).collect(Collectors.joining("|"));
    }

    /** As a word, or as Avro writes a string: after its length, which may itself be the byte of a letter. */
    private static String asBytes(String id) {
        String bytes = new String(id.getBytes(UTF_8), ISO_8859_1);
        String quoted = Pattern.quote(bytes);
        int zigzag = 2 * bytes.length();
        return "(?<![A-Za-z0-9])" + quoted + "(?![A-Za-z0-9])|"
                + String.format(Locale.ROOT, "\\x%02x", zigzag < 128 ? zigzag : zigzag >> 7) + quoted;
    }

    boolean has(@Nullable String id) {
        return id != null && ids.contains(id);
    }

    boolean areIn(Event event) {
        return event.participants().stream().anyMatch(ids::contains);
    }

    boolean areQuotedIn(String text) {
        return ids.stream().map(Spelling::quote).anyMatch(text::contains);
    }

    /** Whether an id stands in the text as a whole word. */
    boolean areNamedIn(@Nullable String text) {
        return text != null && word.matcher(text).find();
    }

    /** For a record that is no valid event. If it does not say whom it is about, any mention counts. */
    boolean mayBeIn(TopicRecord row, TopicCodec codec) {
        List<Object> about = row.avro(codec).stream()
                .flatMap(avro -> ID_FIELDS.stream().filter(avro::hasField).map(avro::get))
                .filter(Objects::nonNull)
                .toList();
        return about.isEmpty()
                ? areMentionedIn(row, codec)
                : about.stream().anyMatch(id -> ids.contains(id.toString().strip()));
    }

    /** Anywhere in its key, headers or value. */
    boolean areMentionedIn(TopicRecord row, TopicCodec codec) {
        return mentions(row.key())
                || Stream.of(row.headers().toArray()).anyMatch(header -> mentions(header.value()))
                || row.avro(codec).map(this::mentions).orElseGet(() -> mentions(row.value()));
    }

    private boolean mentions(@Nullable Object value) {
        if (value instanceof GenericRecord record) {
            return record.getSchema().getFields().stream().anyMatch(field -> mentions(record.get(field.pos())));
        }
        if (value instanceof Map<?, ?> map) {
            return mentions(map.keySet()) || mentions(map.values());
        }
        if (value instanceof Collection<?> items) {
            return items.stream().anyMatch(this::mentions);
        }
        if (value instanceof ByteBuffer bytes) {
            return inBytes.matcher(ISO_8859_1.decode(bytes.duplicate())).find();
        }
        return value instanceof byte[] bytes
                ? mentions(ByteBuffer.wrap(bytes))
                : value instanceof CharSequence text && areNamedIn(text.toString());
    }
}
