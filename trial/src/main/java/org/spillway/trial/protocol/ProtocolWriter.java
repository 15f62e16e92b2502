package org.spillway.trial.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Writes a protocol with its defaults spelt out, so that no later change of a default can alter a stored plan. */
public final class ProtocolWriter {
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build());

    private ProtocolWriter() {}

    public static String json(Protocol protocol) {
        return write(JSON, protocol);
    }

    public static String yaml(Protocol protocol) {
        return write(
                YAMLMapper.builder()
                        .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                        .build(),
                protocol);
    }

    /** YAML, unless that would not read back the same. JSON is YAML too, and is the form that the ledger holds. */
    public static String readable(Protocol protocol) {
        String yaml = yaml(protocol);
        try {
            return ProtocolReader.read(yaml, null).equals(protocol) ? yaml : json(protocol);
        } catch (InputException e) {
            return json(protocol);
        }
    }

    private static String write(ObjectMapper format, Protocol protocol) {
        try {
            return format.writeValueAsString(tree(protocol));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ObjectNode tree(Protocol protocol) {
        ObjectNode root = JSON.createObjectNode()
                .put("trial", protocol.trial())
                .put("alpha", protocol.alpha())
                .put("timezone", protocol.timezone().getId());
        protocol.labels().write(root);
        ObjectNode design = root.putObject("design")
                .put("allocation", protocol.design().allocation())
                .put("planned_egonetworks", protocol.design().plannedEgonetworks())
                .put("planned_indexes", protocol.design().plannedIndexes())
                .removeNulls()
                .put("overlap", Spelling.of(protocol.design().overlap()))
                .put("power", protocol.design().power())
                .put("powered_for", Spelling.of(protocol.design().poweredFor()))
                .put("site", protocol.design().site())
                .removeNulls();
        protocol.design()
                .visits()
                .forEach(visit -> visit.write(design.withArrayProperty("visits").addObject()));
        Optional.ofNullable(protocol.design().randomization())
                .ifPresent(plan -> plan.write(design.putObject("randomization")));
        protocol.analyses()
                .forEach(analysis -> analysis(root.withArrayProperty("analyses").addObject(), analysis));
        InterimPlan interim = protocol.interim();
        ObjectNode looks = root.putObject("interim").put("spending", Spelling.of(interim.spending()));
        interim.looks().forEach(look -> looks.withArrayProperty("looks").add(look));
        looks.put("trigger", Spelling.of(interim.trigger()))
                .put("futility", interim.futility())
                .put("settle", Durations.write(interim.settle()))
                .put("rule", Spelling.of(interim.rule()))
                .removeNulls();
        protocol.alerts().write(root.putObject("alerts"));
        protocol.models()
                .forEach(model -> model.write(root.withArrayProperty("models").addObject()));
        return root;
    }

    private static void analysis(ObjectNode node, Analysis analysis) {
        node.put("name", analysis.name()).put("outcome", analysis.outcome());
        if (!analysis.visit().isEmpty()) {
            node.put("visit", analysis.visit());
        }
        node.put("type", Spelling.code(analysis.type())).put("better", Spelling.of(analysis.better()));
        if (analysis.betterAssumed()) {
            node.put("better_assumed", true);
        }
        analysis.labels().write(node);
        analysis.endpoint().write(node);
        analysis.subgroupBy()
                .forEach(attribute -> node.withArrayProperty("subgroup_by").add(attribute));
        analysis.subgroups()
                .forEach(subgroup -> node.withArrayProperty("subgroups").add(subgroup));
        node.put("model", Spelling.of(analysis.model())).put("se", Spelling.of(analysis.se()));
        analysis.adjustFor()
                .forEach(covariate -> node.withArrayProperty("adjust_for").add(covariate.name()));
        analysis.designEffects()
                .forEach(effect -> node.withArrayProperty("design_effects").add(effect));
    }
}
