package org.spillway.topology.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.randomize.RandomizationList;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.report.View;
import org.spillway.trial.status.Decision;
import org.spillway.trial.status.MeetingRecord;
import org.spillway.trial.status.TrialStatus;

class ResultSchemasTest {
    /** An older report lacks these, and its constructor fills them in. */
    private static final Set<String> FILLED_IN = Set.of("people", "population", "missingSubgroup", "measure");

    private final TopicCodec codec = new TopicCodec("spillway", new MemoryRegistry());

    @Test
    void everyResultHasExactlyTheFieldsOfItsSchema() {
        assertMatches(ModelOutcome.class, codec.schema(Topic.MODEL_RESULTS));
        assertMatches(Look.class, codec.schema(Topic.LOOKS));
        assertMatches(Decision.class, codec.schema(Topic.DECISIONS));
        assertMatches(TrialStatus.class, codec.schema(Topic.STATUSES));
        assertMatches(Randomization.class, codec.schema(Topic.RANDOMIZATIONS));
        assertMatches(RandomizationList.class, codec.schema(Topic.SEEDS));
        assertMatches(MeetingRecord.class, codec.schema(Topic.MEETINGS));
        for (View view : View.values()) {
            assertMatches(Alert.class, codec.schema(Topic.alerts(view)));
            assertMatches(view.type(), codec.schema(Topic.of(view)));
        }
    }

    private static void assertMatches(Type type, Schema schema) {
        if (type instanceof ParameterizedType list) {
            assertMatches(list.getActualTypeArguments()[0], schema.getElementType());
        } else if (type instanceof Class<?> record && record.isRecord()) {
            // What is by arm is left out of the open report's JSON when it is null, and its schema has no field for it.
            boolean open = schema.getNamespace().endsWith(".open");
            RecordComponent[] components = Stream.of(record.getRecordComponents())
                    .filter(c -> !(open && c.getAccessor().isAnnotationPresent(JsonInclude.class)))
                    .toArray(RecordComponent[]::new);
            assertThat(schema.getFields())
                    .extracting(Schema.Field::name)
                    .containsExactlyInAnyOrderElementsOf(Stream.of(components)
                            .map(c -> Json.fieldName(c.getName()))
                            .toList());
            for (RecordComponent component : components) {
                Schema field =
                        schema.getField(Json.fieldName(component.getName())).schema();

                if (!FILLED_IN.contains(component.getName())) {
                    assertThat(field.isUnion())
                            .as("%s may be null", component)
                            .isEqualTo(component.getAnnotatedType().isAnnotationPresent(Nullable.class));
                }
                assertMatches(
                        component.getGenericType(),
                        field.isUnion() ? field.getTypes().get(1) : field);
            }
        } else {
            assertThat(((Class<?>) type).getSimpleName().toLowerCase(Locale.ROOT))
                    .startsWith(schema.getType().getName());
        }
    }
}
