package org.spillway.server.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.trial.input.Spelling;

/** An OpenAPI 3.1 document, which starts from {@code inputs.yaml} and is given its operations one by one. */
public final class OpenApi {
    private static final Pattern IN_PATH = Pattern.compile("\\{(\\w+)}");

    private final ObjectNode document;
    private final RecordSchemas schemas;
    private final Class<?> problem;

    /** Every refusal has the problem record as its body. */
    public OpenApi(Class<?> problem) {
        this.problem = problem;
        try (InputStream inputs = OpenApi.class.getResourceAsStream("inputs.yaml")) {
            document = (ObjectNode) new YAMLMapper().readTree(inputs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        schemas = new RecordSchemas(document.withObject("/components/schemas"));
    }

    public JsonNode document() {
        return document;
    }

    /** Adds an operation that needs no token. */
    public void open(Operation operation) {
        add(operation.path(), operation, "service", operation.statuses()).putArray("security");
    }

    /** Adds an operation that needs a token with one of the roles. */
    public void guarded(String base, Operation operation, List<String> roles) {
        List<Integer> statuses = new ArrayList<>(operation.statuses());
        statuses.addAll(List.of(400, 401, 403, 421, 429, 503));
        if (operation.path().contains("{")) {
            statuses.add(404);
        }
        if (!operation.request().equals(BodyContent.NONE)) {
            statuses.addAll(List.of(413, 415, 422));
        }
        String tag = operation.path().matches("/(me|tokens|audit)\\b.*") ? "access" : "trials";
        ObjectNode node = add(base + operation.path(), operation, tag, statuses);
        node.put("description", "Roles: " + String.join(", ", roles) + ".");
        roles.forEach(node.putArray("x-roles")::add);
    }

    private ObjectNode add(String path, Operation operation, String tag, List<Integer> statuses) {
        String method = operation.method().toLowerCase(Locale.ROOT);
        ObjectNode node = document.withObjectProperty("paths")
                .withObjectProperty(path)
                .putObject(method)
                .put(
                        "operationId",
                        method + operation.path().replaceAll("\\W+", "-").replaceFirst("-$", ""))
                .put("summary", operation.summary());
        node.putArray("tags").add(tag);
        IN_PATH.matcher(path)
                .results()
                .forEach(name -> parameter(
                                node, "path", Parameter.text(name.group(1), inPath(operation, name.group(1))))
                        .put("required", true));
        operation.query().forEach(one -> parameter(node, "query", one));
        if (!operation.request().equals(BodyContent.NONE)) {
            content(node.putObject("requestBody").put("required", true), operation.request());
        }
        for (int status : new TreeSet<>(statuses)) {
            ObjectNode response = node.withObjectProperty("responses")
                    .putObject(Integer.toString(status))
                    .put("description", meaning(status));
            if (status < 300) {
                content(response, operation.answer());
            } else {
                media(response, "application/problem+json").set("schema", schemas.of(problem));
            }
        }
        return node;
    }

    private static String inPath(Operation operation, String name) {
        if (name.equals("number")) {
            return "The look's number, from 1.";
        }
        if (!name.equals("id")) {
            return "The " + name + "'s name.";
        }
        return operation.path().startsWith("/tokens") ? "The token's id." : "The trial's id.";
    }

    private ObjectNode parameter(ObjectNode operation, String place, Parameter parameter) {
        Class<?> type = parameter.type();
        return operation
                .withArrayProperty("parameters")
                .addObject()
                .put("name", parameter.name())
                .put("in", place)
                .put("description", parameter.description())
                .set(
                        "schema",
                        type.isEnum()
                                ? RecordSchemas.choice(Stream.of(type.getEnumConstants())
                                        .map(constant -> Spelling.of((Enum<?>) constant))
                                        .toList())
                                : schemas.of(type));
    }

    private void content(ObjectNode body, BodyContent content) {
        if (content instanceof BodyContent.Value value) {
            media(body, "application/json").set("schema", schemas.of(value.type()));
        } else if (content instanceof BodyContent.Items items) {
            media(body, "application/json").set("schema", schemas.page(items.item()));
        } else if (content instanceof BodyContent.Media media) {
            media.types().forEach(type -> media(body, type));
        } else if (content instanceof BodyContent.Written written) {
            written.types().forEach(type -> media(body, type).set("schema", RecordSchemas.reference(written.schema())));
        }
    }

    private static ObjectNode media(ObjectNode body, String type) {
        return body.withObjectProperty("content").putObject(type);
    }

    private static String meaning(int status) {
        return switch (status) {
            case 200 -> "Done.";
            case 201 -> "Created.";
            case 202 -> "Kafka has them all.";
            case 204 -> "Done. There is no body.";
            case 400 -> "The path or a parameter is wrong.";
            case 401 -> "The token is missing, unknown, revoked or expired.";
            case 403 -> "The token's role or trial does not allow this.";
            case 404 -> "There is no such thing.";
            case 409 -> "The trial's state does not allow this now.";
            case 413 -> "The body is too large.";
            case 415 -> "The body is compressed.";
            case 421 -> "This process does not run the role that serves the route.";
            case 422 -> "The body is wrong, and nothing was stored. `errors` names each fault.";
            case 429 -> "The token is over its rate limit. Try again after `Retry-After` seconds.";
            case 503 -> "Something that Spillway needs is away. Try again after `Retry-After` seconds.";
            default -> "Status " + status + ".";
        };
    }
}
