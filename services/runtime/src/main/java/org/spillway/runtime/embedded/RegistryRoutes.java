package org.spillway.runtime.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.spillway.runtime.embedded.RegistryState.Version;
import org.spillway.schemas.SchemaText;

/** The part of Confluent's REST API that clients use to produce, consume and browse. Nothing can be deleted. */
final class RegistryRoutes {
    private final RegistryFile store;

    RegistryRoutes(RegistryFile store) {
        this.store = store;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/", json(request -> Map.of()));
        routes.get("/schemas", json(request -> store.current().allVersions()));
        routes.get("/schemas/types", json(request -> List.of("AVRO")));
        routes.get("/schemas/guids/{guid}", json(this::byGuid));
        routes.get("/schemas/ids/{id}", json(request -> described(text(request))));
        routes.get("/schemas/ids/{id}/schema", verbatim(this::text));
        routes.get("/schemas/ids/{id}/subjects", json(request -> uses(request, Version::subject)));
        routes.get("/schemas/ids/{id}/versions", json(request -> uses(request, RegistryRoutes::place)));
        routes.get("/subjects", json(request -> store.current().subjectNames()));
        routes.post("/subjects/{subject}", json(this::lookUp));
        routes.get("/subjects/{subject}/versions", json(this::versionNumbers));
        routes.post("/subjects/{subject}/versions", json(this::register));
        routes.get("/subjects/{subject}/versions/{version}", json(this::version));
        routes.get("/subjects/{subject}/versions/{version}/schema", verbatim(this::versionText));
        routes.post("/compatibility/subjects/{subject}/versions", json(this::checkAsNext));
        routes.post("/compatibility/subjects/{subject}/versions/{version}", json(this::checkAgainstVersion));
        routes.get("/config", json(request -> config(store.current().defaultLevel())));
        routes.put("/config", json(this::setDefaultLevel));
        routes.get("/config/{subject}", json(this::level));
        routes.put("/config/{subject}", json(this::setLevel));
    }

    private String text(RegistryRequest request) {
        return store.current().text(request.id());
    }

    private Map<String, String> byGuid(RegistryRequest request) {
        String guid = request.http().pathParam("guid");
        return store.current().schemas().stream()
                .filter(text -> SchemaText.guid(text).toString().equalsIgnoreCase(guid))
                .map(RegistryRoutes::described)
                .findFirst()
                .orElseThrow(RegistryException::schemaNotFound);
    }

    private <T> List<T> uses(RegistryRequest request, Function<Version, T> view) {
        String text = text(request);
        return store.current().allVersions().stream()
                .filter(version -> version.schema().equals(text))
                .map(view)
                .toList();
    }

    private Version lookUp(RegistryRequest request) {
        return store.current().versionOf(request.subject(), request.schema());
    }

    private Version register(RegistryRequest request) {
        String subject = request.subject();
        Schema schema = request.schema();
        return store.update(catalogue -> catalogue.withVersion(subject, schema)).versionOf(subject, schema);
    }

    private List<Integer> versionNumbers(RegistryRequest request) {
        return store.current().versions(request.subject()).stream()
                .map(Version::version)
                .toList();
    }

    private Version version(RegistryRequest request) {
        List<Version> versions = store.current().versions(request.subject());
        return versions.get(request.version(versions.size()) - 1);
    }

    private String versionText(RegistryRequest request) {
        return version(request).schema();
    }

    private Map<String, Object> checkAsNext(RegistryRequest request) {
        return verdict(store.current().objections(request.subject(), request.schema()));
    }

    private Map<String, Object> checkAgainstVersion(RegistryRequest request) {
        List<Schema> earlier = List.of(SchemaText.parse(versionText(request)));
        return verdict(store.current().level(request.subject()).objections(request.schema(), earlier));
    }

    private Map<String, CompatibilityLevel> level(RegistryRequest request) {
        RegistryState catalogue = store.current();
        String subject = request.subject();
        if (!catalogue.levels().containsKey(subject) && !request.flag("defaultToGlobal")) {
            throw new RegistryException(40408, "Subject '" + subject + "' has no compatibility level of its own.");
        }
        return config(catalogue.level(subject));
    }

    private Map<String, CompatibilityLevel> setLevel(RegistryRequest request) {
        CompatibilityLevel level = request.level();
        store.update(catalogue -> catalogue.withLevel(request.subject(), level));
        return Map.of("compatibility", level);
    }

    private Map<String, CompatibilityLevel> setDefaultLevel(RegistryRequest request) {
        CompatibilityLevel level = request.level();
        store.update(catalogue -> catalogue.withDefaultLevel(level));
        return Map.of("compatibility", level);
    }

    private static Map<String, String> described(String text) {
        return Map.of("schema", text, "guid", SchemaText.guid(text).toString());
    }

    private static Map<String, Object> place(Version version) {
        return Map.of("subject", version.subject(), "version", version.version());
    }

    private static Map<String, CompatibilityLevel> config(CompatibilityLevel level) {
        return Map.of("compatibilityLevel", level);
    }

    private static Map<String, Object> verdict(List<String> objections) {
        return Map.of("is_compatible", objections.isEmpty(), "messages", objections);
    }

    private static Handler json(Function<RegistryRequest, Object> answer) {
        return http -> http.json(answer.apply(new RegistryRequest(http))).contentType(EmbeddedRegistry.CONTENT_TYPE);
    }

    private static Handler verbatim(Function<RegistryRequest, String> answer) {
        return http -> http.contentType(EmbeddedRegistry.CONTENT_TYPE)
                .result(answer.apply(new RegistryRequest(http)).getBytes(UTF_8));
    }
}
