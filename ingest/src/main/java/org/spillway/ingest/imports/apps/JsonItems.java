package org.spillway.ingest.imports.apps;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.TextFile;
import org.spillway.trial.input.InputException;

/** Reads the objects of a JSON file one at a time: from an API's page, from an array, or each by itself. */
final class JsonItems {
    static final int DEEPEST = 64;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build());

    private JsonItems() {}

    /**
     * Gives each item and its line to the reader, and returns what else the last page holds.
     *
     * @param list the key under which a page has its items
     */
    static JsonNode read(ExportFiles files, Path file, String list, ObjLongConsumer<JsonNode> reader) {
        ObjectNode rest = JSON.createObjectNode();
        try (Bounded parser = new Bounded(JSON.createParser(files.text(file).reader()))) {
            try {
                while (parser.nextToken() != null) {
                    parser.startItem();
                    if (parser.currentToken() == JsonToken.START_OBJECT) {
                        rest = pageOrItem(parser, files, list, reader);
                    } else {
                        items(parser, files, reader);
                    }
                }
            } catch (JsonProcessingException e) {
                // The parser's own words would quote the text around the fault.
                throw new InputException(
                        TextFile.name(file),
                        parser.currentLocation().getLineNr(),
                        e instanceof StreamConstraintsException
                                ? "is nested more than " + DEEPEST + " deep, or has a submission too large to read"
                                : "is not a valid JSON export, from column "
                                        + parser.currentLocation().getColumnNr());
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
        return rest;
    }

    private static ObjectNode pageOrItem(
            Bounded parser, ExportFiles files, String list, ObjLongConsumer<JsonNode> reader) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        ObjectNode object = JSON.createObjectNode();
        boolean page = false;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            boolean opensPage = object.properties().stream()
                    .allMatch(field -> field.getKey().matches("count|next|previous|@odata.*"));
            if (parser.nextToken() == JsonToken.START_ARRAY && key.equals(list) && opensPage) {
                items(parser, files, reader);
                page = true;
            } else {
                object.set(key, JSON.readTree(parser));
            }
        }
        if (!page) {
            files.checked(() -> reader.accept(object, line));
        }
        return object;
    }

    private static void items(Bounded parser, ExportFiles files, ObjLongConsumer<JsonNode> reader) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw new JsonParseException(parser, "neither an object nor an array");
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            long line = parser.currentTokenLocation().getLineNr();
            parser.startItem();
            JsonNode item = JSON.readTree(parser);
            files.checked(() -> reader.accept(item, line));
        }
    }

    /** A scalar as a table would hold it. */
    static String text(JsonNode value) {
        return value.isValueNode() && !value.isNull() ? NameMatching.trim(value.asText()) : "";
    }

    /** Refuses an item that would not fit in a small heap, however long the file of items is. */
    private static final class Bounded extends JsonParserDelegate {
        private static final int MOST_TOKENS = 500_000;
        private static final int MOST_CHARACTERS = 16 << 20;

        private int tokens;
        private long start;

        Bounded(JsonParser parser) {
            super(parser);
        }

        void startItem() {
            tokens = 0;
            start = currentLocation().getCharOffset();
        }

        @Override
        public JsonToken nextToken() throws IOException {
            if (++tokens > MOST_TOKENS || currentLocation().getCharOffset() - start > MOST_CHARACTERS) {
                throw new StreamConstraintsException("the item is too large");
            }
            return super.nextToken();
        }
    }
}
