package org.spillway.topology.wire;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.Json;

/**
 * Maps the domain's result records to Avro and back, by the same field names as their JSON. The schema files are the
 * contract: a record that strays from its schema fails here.
 */
final class AvroResults {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.of(type.getRecordComponents()).map(Field::of).toList();
        }
    };

    private AvroResults() {}

    static GenericRecord toAvro(Record result, Schema schema) {
        GenericRecord avro = new GenericData.Record(schema);
        try {
            for (Field field : FIELDS.get(result.getClass())) {
                Object value = field.component.getAccessor().invoke(result);
                Schema.Field slot = schema.getField(field.name);
                // The open report's schema has no field for what is by arm, so such a value could never be written.
                if (value != null || slot != null) {
                    avro.put(requireNonNull(slot, field.name).pos(), valueToAvro(value, slot.schema()));
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return avro;
    }

    private static @Nullable Object valueToAvro(@Nullable Object value, Schema declared) {
        // The only unions are of null and one other type.
        Schema schema = declared.isUnion() ? declared.getTypes().get(1) : declared;
        if (value instanceof List<?> items) {
            List<@Nullable Object> avro = new ArrayList<>(items.size());
            for (Object item : items) {
                avro.add(valueToAvro(item, schema.getElementType()));
            }
            return avro;
        }
        return value instanceof Record nested ? toAvro(nested, schema) : value;
    }

    static <T> T fromAvro(GenericRecord avro, Class<T> type) {
        List<Field> fields = FIELDS.get(type);
        try {
            return type.getConstructor(fields.stream()
                            .map(field -> field.component.getType())
                            .toArray(Class<?>[]::new))
                    .newInstance(fields.stream()
                            .map(field -> valueFromAvro(
                                    avro.hasField(field.name) ? avro.get(field.name) : null,
                                    field.component.getGenericType()))
                            .toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static @Nullable Object valueFromAvro(@Nullable Object value, Type type) {
        if (value instanceof List<?> items) {
            Type element = ((ParameterizedType) type).getActualTypeArguments()[0];
            return items.stream().map(item -> valueFromAvro(item, element)).toList();
        }
        if (value instanceof GenericRecord nested) {
            return fromAvro(nested, (Class<?>) type);
        }
        return value instanceof CharSequence text ? text.toString() : value;
    }

    private record Field(String name, RecordComponent component) {
        static Field of(RecordComponent component) {
            // Saves a check of the caller at every call.
            component.getAccessor().setAccessible(true);
            return new Field(Json.fieldName(component.getName()), component);
        }
    }
}
