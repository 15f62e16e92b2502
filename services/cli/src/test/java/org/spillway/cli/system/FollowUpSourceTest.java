package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.server.source.MockApp;
import org.spillway.server.source.MockOdk;
import org.spillway.server.source.MockRedcap;

/** The mock's repeat stands for a form of adverse events, and its arm for the answer of an exit form. */
@Tag("system")
class FollowUpSourceTest {
    private static final String MAPPING = """
            version: 1
            index:
              id: index_id
              disposition: {status: {question: group, recode: {T: withdrew, C: completed}}}
              adverse_events: {from: friend, id: friend_id, term: {question: risk, recode: {1: fall, 2: rash}}}
            """;

    @Test
    void harmsAndDispositionsFollowTheAppsWhetherOrNotTheyDateTheirRecords(@TempDir Path folder) throws IOException {
        try (MockApp redcap = new MockRedcap();
                MockApp odk = new MockOdk()) {
            Map<String, MockApp> apps = Map.of("redcap", redcap, "odk", odk);
            apps.values().forEach(app -> app.save(1, "T", Map.of("a", "1", "b", "2")));
            try (SourceServer site = new SourceServer(folder, apps, Map.of("redcap", MAPPING, "odk", MAPPING))) {
                apps.forEach((name, app) -> {
                    site.awaitRound(name);
                    assertThat(site.report(name)
                                    .at("/conduct/all_events/events")
                                    .asInt())
                            .as(name)
                            .isEqualTo(2);
                    assertThat(site.get("/api/v1/trials/" + name + "/statements?participant=E1"))
                            .contains("withdrew");

                    app.save(1, "C", Map.of("a", "1"));
                    site.awaitRound(name);
                    assertThat(site.report(name)
                                    .at("/conduct/all_events/events")
                                    .asInt())
                            .as(name)
                            .isEqualTo(1);
                    assertThat(site.get("/api/v1/trials/" + name + "/statements?participant=E1"))
                            .contains("completed");
                });
            }
        }
    }
}
