package org.spillway.server.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.Json;

/** JSON Schemas of records, as {@link Json} writes them: a component is null only if it is nullable, and is there unless it is marked to be left out. */
final class RecordSchemas {
    private static final Map<Class<?>, String> SCALARS = Map.of(
            String.class, "string",
            Boolean.class, "boolean",
            Integer.class, "integer",
            Long.class, "integer",
            Double.class, "number");

    /** Generated clients name their classes after the schemas, so a schema keeps its name when its type gets another. */
    private static final Map<String, String> PUBLISHED_AS = Map.ofEntries(
            Map.entry("AuditTrail", "Audit"),
            Map.entry("BestSetChance", "Prospect"),
            Map.entry("DeadLetterResender", "Resending"),
            Map.entry("DeadLetterView", "Rejected"),
            Map.entry("FindingSubject", "Concerned"),
            Map.entry("LiveRoutes", "Watch"),
            Map.entry("PlotSeries", "Series"),
            Map.entry("PowerAssumptions", "Assumptions"),
            Map.entry("ProblemResponses", "Problems"),
            Map.entry("SubmissionResult", "Uptake"),
            Map.entry("TokenGrant", "Grant"),
            Map.entry("TokenStore", "Tokens"),
            Map.entry("UploadPreview", "Effect"));

    private final ObjectNode components;
    private final Map<Class<?>, String> names = new HashMap<>();

    /** Each record's schema is added to the components when it is first met. */
    RecordSchemas(ObjectNode components) {
        this.components = components;
    }

    static ObjectNode reference(String name) {
        return node().put("$ref", "#/components/schemas/" + name);
    }

    ObjectNode of(Class<?> type) {
        String scalar = SCALARS.get(MethodType.methodType(type).wrap().returnType());
        if (scalar != null) {
            return node().put("type", scalar);
        }
        if (type.isEnum()) {
            return choice(Stream.of(type.getEnumConstants())
                    .map(constant -> Json.read(Json.compact(constant), String.class))
                    .toList());
        }
        if (type.isRecord()) {
            return reference(names.containsKey(type) ? names.get(type) : define(type));
        }
        if (type.isSealed()) {
            ObjectNode any = node();
            Stream.of(type.getPermittedSubclasses())
                    .forEach(one -> any.withArrayProperty("anyOf").add(of(one)));
            JsonSubTypes named = type.getAnnotation(JsonSubTypes.class);
            for (JsonSubTypes.Type one : named == null ? List.<JsonSubTypes.Type>of() : List.of(named.value())) {
                ObjectNode schema = components.withObjectProperty(names.get(one.value()));
                if (!schema.path("properties").has("type")) {
                    field(schema, "type", choice(List.of(one.name())));
                }
            }
            return any;
        }
        if (JsonNode.class.isAssignableFrom(type) || type == Object.class) {
            return node();
        }
        throw new IllegalArgumentException("No JSON Schema for " + type);
    }

    ObjectNode page(Class<?> item) {
        ObjectNode page = node().put("type", "object");
        field(page, "items", array(of(item)));
        field(
                page,
                "next",
                orNull(of(String.class)).put("description", "Pass it as `after` for the rest. Null at the end."));
        return page;
    }

    static ObjectNode choice(List<String> words) {
        ObjectNode choice = node().put("type", "string");
        words.forEach(choice.putArray("enum")::add);
        return choice;
    }

    private String define(Class<?> record) {
        Class<?> outer = record.getEnclosingClass();
        String stem = (outer == null ? "" : published(outer) + ".") + published(record);
        String name = components.has(stem) ? record.getName().replace('$', '.') : stem;
        names.put(record, name);
        ObjectNode schema = components.putObject(name).put("type", "object");
        for (RecordComponent component : record.getRecordComponents()) {
            String field = Json.fieldName(component.getName());
            if (component.getAccessor().isAnnotationPresent(JsonInclude.class)) {
                schema.withObjectProperty("properties").set(field, of(component.getAnnotatedType()));
            } else {
                field(schema, field, of(component.getAnnotatedType()));
            }
        }
        return name;
    }

    private static String published(Class<?> type) {
        return PUBLISHED_AS.getOrDefault(
                type.getSimpleName(), type.getSimpleName().replace("Routes", ""));
    }

    private ObjectNode of(AnnotatedType type) {
        ObjectNode schema;
        if (type instanceof AnnotatedArrayType array) {
            schema = array(of(array.getAnnotatedGenericComponentType()));
        } else if (type instanceof AnnotatedParameterizedType generic
                && type.getType() instanceof ParameterizedType raw) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            ObjectNode last = of(arguments[arguments.length - 1]);
            Class<?> container = (Class<?>) raw.getRawType();
            if (Map.class.isAssignableFrom(container)) {
                schema = node().put("type", "object").set("additionalProperties", last);
            } else if (Collection.class.isAssignableFrom(container)) {
                schema = array(last);
            } else {
                schema = bound(container, last);
            }
        } else {
            schema = of((Class<?>) type.getType());
        }
        return type.isAnnotationPresent(Nullable.class) ? orNull(schema) : schema;
    }

    /** A record with one type variable has another schema for each argument, so it is written in place. */
    private ObjectNode bound(Class<?> record, ObjectNode argument) {
        ObjectNode schema = node().put("type", "object");
        for (RecordComponent component : record.getRecordComponents()) {
            AnnotatedType type = component.getAnnotatedType();
            ObjectNode part = type instanceof AnnotatedTypeVariable ? argument.deepCopy() : of(type);
            field(
                    schema,
                    Json.fieldName(component.getName()),
                    type.isAnnotationPresent(Nullable.class) ? orNull(part) : part);
        }
        return schema;
    }

    private static void field(ObjectNode object, String name, ObjectNode schema) {
        object.withObjectProperty("properties").set(name, schema);
        object.withArrayProperty("required").add(name);
    }

    private static ObjectNode array(ObjectNode items) {
        return node().put("type", "array").set("items", items);
    }

    private static ObjectNode orNull(ObjectNode schema) {
        if (schema.path("type").isTextual() && !schema.has("enum")) {
            String type = schema.get("type").asText();
            schema.putArray("type").add(type).add("null");
            return schema;
        }
        ObjectNode either = node();
        either.putArray("anyOf").add(schema).add(node().put("type", "null"));
        return either;
    }

    private static ObjectNode node() {
        return JsonNodeFactory.instance.objectNode();
    }
}
