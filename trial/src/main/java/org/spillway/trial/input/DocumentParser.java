package org.spillway.trial.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Parses YAML or JSON into nodes that know their lines. */
public final class DocumentParser {
    private static final int DEEPEST = 12;
    private static final JsonFactory JSON = new JsonFactory();
    private static final YAMLFactory YAML = new YAMLFactory();

    /** JSON is YAML too, but for tabs and a few escapes, so it gets its own parser. */
    private static final Pattern OPENS_AS_JSON = Pattern.compile("\\s*+\\{\\s*+\"");

    private DocumentParser() {}

    public static DocumentNode parse(String text, String name) {
        return parse(text, name, false);
    }

    public static DocumentNode parse(String text, String name, boolean accepted) {
        String body = text.startsWith("\ufeff") ? text.substring(1) : text;
        boolean json = OPENS_AS_JSON.matcher(body).lookingAt();
        try (JsonParser parser = (json ? JSON : YAML).createParser(body)) {
            if (parser.nextToken() == null) {
                throw new InputException(name + " is empty");
            }
            DocumentNode root = read(parser, name, line(parser), 0, accepted);
            if (parser.nextToken() != null) {
                throw new InputException("", line(parser), "a second document follows " + name);
            }
            return root;
        } catch (JsonProcessingException e) {
            long line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            if (e.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
                line = yaml.getProblemMark().getLine() + 1L;
            }
            throw new InputException("", line, "not valid " + (json ? "JSON: " : "YAML: ") + SyntaxErrors.cause(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DocumentNode read(JsonParser parser, String name, long line, int depth, boolean accepted)
            throws IOException {
        if (depth > DEEPEST) {
            throw new InputException("", line, "nested more than " + DEEPEST + " deep");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw new InputException("", line, "YAML aliases are not supported; write the value out");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<DocumentNode> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, name, line(parser), depth + 1, accepted));
            }
            return new DocumentNode(name, line, null, items, null, accepted);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, DocumentNode> keys = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                long keyLine = line(parser);
                parser.nextToken();
                if (keys.put(key, read(parser, key, keyLine, depth + 1, accepted)) != null) {
                    throw new InputException("", keyLine, "the key " + Spelling.quote(key) + " is given twice");
                }
            }
            return new DocumentNode(name, line, null, null, keys, accepted);
        }
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.getText().isEmpty();
        return empty
                ? DocumentNode.absent(name, line, accepted)
                : new DocumentNode(name, line, parser.getText(), null, null, accepted);
    }

    private static long line(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }
}
