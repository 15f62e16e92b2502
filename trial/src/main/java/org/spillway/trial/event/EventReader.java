package org.spillway.trial.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.SyntaxErrors;

/** Reads a JSON array of events, or one event a line. It takes all of them, or names each bad line and takes none. */
public final class EventReader {
    private static final int PROBLEMS_NAMED = 1000;

    /** Decimals are kept as written, so that an attribute of 1.50 is the same label here as in a table. */
    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(
                            StreamReadConstraints.builder().maxNestingDepth(8).build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private final String trial;
    private final ZoneId zone;
    private final LongSupplier receipt;
    private final EventValidator validator;
    private final List<Event> events = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    private EventReader(String trial, ZoneId zone, LongSupplier receipt, EventValidator validator) {
        this.validator = validator;
        this.trial = trial;
        this.zone = zone;
        this.receipt = receipt;
    }

    /**
     * The events in the text, in order.
     *
     * @param zone where times without an offset were recorded
     * @param receipt stamps the events that state no time
     */
    public static List<Event> read(String text, String trial, ZoneId zone, LongSupplier receipt) {
        return read(text, new EventReader(trial, zone, receipt, EventValidator.NEW_INPUT));
    }

    /** Reads back what {@link EventWriter} wrote of events that were accepted. */
    public static List<Event> readAccepted(List<String> lines, String trial) {
        return read(String.join("\n", lines), new EventReader(trial, ZoneOffset.UTC, () -> 0, EventValidator.ACCEPTED));
    }

    private static List<Event> read(String text, EventReader reader) {
        String body = text.startsWith("\ufeff") ? text.substring(1) : text;
        if (body.stripLeading().startsWith("[")) {
            reader.array(body);
        } else {
            reader.lines(body);
        }
        if (reader.full()) {
            reader.problems.add(new Problem("", 0, "stopped reading after " + PROBLEMS_NAMED + " problems"));
        }
        if (!reader.problems.isEmpty()) {
            throw new InputException(reader.problems);
        }
        return reader.events;
    }

    private void array(String body) {
        parse(body, 0, parser -> {
            parser.nextToken();
            for (int position = 1; parser.nextToken() != JsonToken.END_ARRAY && !full(); position++) {
                take(parser, 0, "event " + position + ": ");
            }
            if (!full() && parser.nextToken() != null) {
                problems.add(new Problem("", parser.currentTokenLocation().getLineNr(), "text follows the array"));
            }
        });
    }

    private void lines(String body) {
        Iterator<String> lines = body.lines().iterator();
        long before = 0;
        while (lines.hasNext() && !full()) {
            String line = lines.next();
            if (events.isEmpty() && problems.isEmpty() && line.strip().equals("{")) {
                // Objects laid out over several lines cannot be told apart by line, so they are read as one text.
                objects(body, 0);
                return;
            }
            objects(line, before++);
        }
    }

    private void objects(String text, long linesBefore) {
        parse(text, linesBefore, parser -> {
            while (parser.nextToken() != null && !full()) {
                take(parser, linesBefore, "");
            }
        });
    }

    private void take(JsonParser parser, long linesBefore, String which) throws IOException {
        long line = linesBefore + parser.currentTokenLocation().getLineNr();
        JsonNode object = JSON.readTree(new OneEvent(parser));
        try {
            events.add(new JsonFields(object, zone, receipt).event(trial, validator));
        } catch (InputException e) {
            problems.add(new Problem("", line, which + e.getMessage()));
        }
    }

    private void parse(String text, long linesBefore, Walk walk) {
        try (JsonParser parser = JSON.createParser(text)) {
            try {
                walk.over(parser);
            } catch (JsonProcessingException | NumberFormatException e) {
                long line = linesBefore + parser.currentLocation().getLineNr();
                problems.add(new Problem("", line, "not valid JSON: " + SyntaxErrors.cause(e)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean full() {
        return problems.size() >= PROBLEMS_NAMED;
    }

    /** Stops one event's tree from filling the memory. */
    private static final class OneEvent extends JsonParserDelegate {
        private static final int TOKENS = 10_000;
        private int tokens;

        OneEvent(JsonParser parser) {
            super(parser);
        }

        @Override
        public JsonToken nextToken() throws IOException {
            if (++tokens > TOKENS) {
                throw new JsonParseException(this, "one event has more than " + TOKENS + " names and values");
            }
            return super.nextToken();
        }
    }

    private interface Walk {
        void over(JsonParser parser) throws IOException;
    }
}
