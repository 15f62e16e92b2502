package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;

/** Calls everything that Javalin serves as everyone. A new route fails here until it has a line in the table. */
@ExtendWith(SharedServer.class)
class RouteWalkTest {
    private static final String TRIAL = "walk";
    private static final List<String> ROLES = List.of("producer", "blinded", "statistician", "admin", "randomizer");

    /** Who may call each route, beside the owner. A route with a view has a second line, for the closed one. */
    private static final Map<String, List<String>> WHO = table("""
            GET /health/live                                anyone
            GET /health/ready                               anyone
            GET /metrics                                    anyone
            GET /openapi.json                               anyone
            GET /docs                                       anyone
            GET /docs/{file}                                anyone
            GET /                                           anyone
            GET /dashboard/<file>                           anyone
            POST /hooks/kobo/{source}                       anyone
            POST /hooks/redcap/{source}                     anyone
            GET /api/v1/me                                  producer blinded statistician admin randomizer
            GET /api/v1/power                               producer blinded statistician admin randomizer
            GET /api/v1/power/document                      producer blinded statistician admin randomizer
            GET /api/v1/boundaries                          producer blinded statistician admin randomizer
            POST /api/v1/tokens                             admin
            GET /api/v1/tokens                              admin
            DELETE /api/v1/tokens/{id}                      admin
            GET /api/v1/audit                               admin
            GET /api/v1/dead-letters                        statistician
            GET /api/v1/trials                              blinded statistician admin
            GET /api/v1/trials/{id}                         blinded statistician admin
            PUT /api/v1/trials/{id}                         admin
            POST /api/v1/trials/{id}/events                 producer
            POST /api/v1/trials/{id}/submissions            producer
            GET /api/v1/sources                             blinded statistician
            GET /api/v1/trials/{id}/sources                 blinded statistician
            GET /api/v1/trials/{id}/report                  blinded statistician
            GET /api/v1/trials/{id}/report?view=closed      statistician
            GET /api/v1/trials/{id}/history                 blinded statistician
            GET /api/v1/trials/{id}/history?view=closed     statistician
            GET /api/v1/trials/{id}/alerts                  blinded statistician
            GET /api/v1/trials/{id}/alerts?view=closed      statistician
            GET /api/v1/trials/{id}/findings                blinded statistician
            GET /api/v1/trials/{id}/dead-letters            statistician
            GET /api/v1/trials/{id}/export                  statistician
            POST /api/v1/trials/{id}/dead-letters/{letter}/resend statistician
            POST /api/v1/trials/{id}/files                  producer
            GET /api/v1/trials/{id}/files                   producer
            POST /api/v1/trials/{id}/files/{upload}/undo    producer
            POST /api/v1/trials/{id}/files/header            producer
            GET /api/v1/trials/{id}/looks                   statistician
            GET /api/v1/trials/{id}/looks/{number}/report   statistician
            POST /api/v1/trials/{id}/looks                  statistician
            GET /api/v1/trials/{id}/board                   blinded statistician
            GET /api/v1/trials/{id}/board?view=closed       statistician
            GET /api/v1/trials/{id}/tables                  blinded statistician
            GET /api/v1/trials/{id}/tables?view=closed      statistician
            GET /api/v1/trials/{id}/tables/{name}           blinded statistician
            GET /api/v1/trials/{id}/tables/{name}?view=closed statistician
            GET /api/v1/trials/{id}/document                blinded statistician
            GET /api/v1/trials/{id}/document?view=closed    statistician
            GET /api/v1/trials/{id}/workbook                blinded statistician
            GET /api/v1/trials/{id}/workbook?view=closed    statistician
            GET /api/v1/trials/{id}/overlaps                blinded statistician
            GET /api/v1/overview                            blinded statistician
            GET /api/v1/trials/{id}/boundaries              blinded statistician admin
            GET /api/v1/trials/{id}/stream                  blinded statistician
            GET /api/v1/trials/{id}/stream?view=closed      statistician
            GET /api/v1/trials/{id}/series                  blinded statistician
            GET /api/v1/trials/{id}/series?view=closed      statistician
            POST /api/v1/trials/{id}/protocol-preview       admin
            GET /api/v1/trials/{id}/amendments              blinded statistician admin
            POST /api/v1/trials/{id}/randomizations         randomizer
            GET /api/v1/trials/{id}/randomizations          statistician
            GET /api/v1/trials/{id}/visits                  blinded statistician
            POST /api/v1/trials/{id}/meetings               statistician
            POST /api/v1/trials/{id}/meetings/{name}/decision statistician
            POST /api/v1/trials/{id}/lock                   statistician
            POST /api/v1/trials/{id}/unlock                 statistician
            POST /api/v1/trials/{id}/subgroup-closures      statistician
            GET /api/v1/trials/{id}/statements              blinded statistician
            GET /api/v1/trials/{id}/statements?view=closed  statistician
            GET /api/v1/trials/{id}/meetings                blinded statistician
            GET /api/v1/trials/{id}/meetings?view=closed    statistician
            GET /api/v1/trials/{id}/meetings/{name}/report  blinded statistician
            GET /api/v1/trials/{id}/meetings/{name}/report?view=closed statistician
            GET /api/v1/trials/{id}/lock                    blinded statistician
            GET /api/v1/trials/{id}/lock?view=closed        statistician
            """);

    private static Server server;
    private static Http owner;

    @BeforeAll
    static void start(Server shared) {
        server = shared;
        owner = Http.of(server);
        EffectiveTrial.run(owner, TRIAL);
    }

    private static Map<String, List<String>> table(String text) {
        Map<String, List<String>> who = new LinkedHashMap<>();
        text.lines()
                .map(line -> List.of(line.split(" +")))
                .forEach(words -> who.put(words.get(0) + " " + words.get(1), words.subList(2, words.size())));
        return who;
    }

    @Test
    void theTableHasEveryRouteThatIsServedAndEveryClosedView() {
        List<String> served = new ArrayList<>(server.endpoints());
        owner.json("/openapi.json")
                .get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(method -> {
                    if (method.getValue()
                            .path("parameters")
                            .findValuesAsText("name")
                            .contains("view")) {
                        served.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + "?view=closed");
                    }
                }));
        assertThat(WHO.keySet()).containsExactlyInAnyOrderElementsOf(served);
        assertThat(WHO)
                .allSatisfy((route, who) -> assertThat(who.contains("anyone")).isEqualTo(!route.contains(" /api/")));
    }

    @Test
    void onlyTheRolesInTheTableGetIn() {
        for (String role : ROLES) {
            for (Http caller : List.of(owner.as(role, null), owner.as(role, TRIAL))) {
                WHO.forEach((route, who) -> {
                    if (who.contains(role) || who.contains("anyone")) {
                        assertLetIn(caller, route);
                    } else {
                        assertThat(call(caller, route, TRIAL))
                                .as(role + " at " + route)
                                .isEqualTo(403);
                    }
                });
            }
        }
        WHO.keySet().forEach(route -> assertLetIn(owner, route));
    }

    @Test
    void noTokenAWrongOneAndARevokedOneGet401() {
        Http revoked = owner.as("statistician", null);
        owner.send("DELETE", "tokens/" + revoked.tokenId(), "");
        String forged = owner.as("admin", null).token().substring(0, 21) + "0".repeat(64);
        for (Http caller : List.of(owner.with(null), owner.with("wrong"), owner.with(forged), revoked)) {
            WHO.forEach((route, who) -> {
                if (who.contains("anyone")) {
                    assertLetIn(caller, route);
                } else {
                    assertThat(call(caller, route, TRIAL)).as(route).isEqualTo(401);
                }
            });
        }
    }

    @Test
    void anotherTrialsTokenLearnsNothingOfThisOne() {
        owner.put(EffectiveTrial.protocol("neighbour", "5m"));
        for (String role : ROLES) {
            Http caller = owner.as(role, "neighbour");
            for (String route : WHO.keySet()) {
                if (route.contains("/trials/{id}")) {
                    assertThat(call(caller, route, TRIAL))
                            .as(role + " at " + route)
                            .isEqualTo(403);
                    assertThat(caller.send(method(route), path(route, TRIAL), "")
                                    .body())
                            .isEqualTo(caller.send(method(route), path(route, "absent"), "")
                                    .body());
                } else if (route.startsWith("GET /api/")) {
                    assertThat(caller.get(path(route, TRIAL)).body())
                            .as(role + " at " + route)
                            .doesNotContain('"' + TRIAL + '"');
                }
            }
        }
        assertThat(owner.as("blinded", "neighbour").json("trials").findValuesAsText("trial"))
                .containsExactly("neighbour");
    }

    @Test
    void everyWayToClosedDataIsAuditedWhetherItIsAllowedOrRefused() {
        Http statistician = owner.as("statistician", TRIAL);
        Http blinded = owner.as("blinded", TRIAL);
        List<String> closed = WHO.keySet().stream()
                .filter(route -> WHO.get(route).equals(List.of("statistician")))
                .toList();
        for (Http caller : List.of(statistician, blinded)) {
            closed.forEach(route -> call(caller, route, TRIAL));
        }
        assertThat(owner.actionsOf(statistician))
                .containsOnlyOnce("look_refused no look was taken, and no alpha spent")
                .filteredOn(action -> !action.startsWith("look_refused"))
                .containsExactlyElementsOf(closed.stream()
                        .map(route -> action(route) + method(route) + " " + path(route, TRIAL))
                        .toList());
        assertThat(owner.actionsOf(blinded))
                .containsExactlyElementsOf(closed.stream()
                        .map(route -> "refused " + method(route) + " " + path(route, TRIAL))
                        .toList());
    }

    @Test
    void otherMethodsAndOtherSpellingsDoNotSlipBy() {
        Http blinded = owner.as("blinded", TRIAL);
        assertThat(owner.with(null).send("HEAD", "trials/walk/looks", "").statusCode())
                .isEqualTo(405);
        assertThat(blinded.send("OPTIONS", "trials/walk/looks", "").statusCode())
                .isEqualTo(405);
        for (String path : List.of(
                "walk/looks/",
                "walk//looks",
                "walk/LOOKS",
                "walk/%6cooks",
                "walk/looks;x=1",
                "walk%2Flooks",
                "%77alk/looks",
                "walk/report?view=CLOSED",
                "walk/report?view=+closed",
                "walk/report?%76iew=closed",
                "walk/report?view=open&view=closed",
                "walk/report?view=closed&as_of=1",
                "walk/document?look=1",
                "walk/document?look=1&view=open",
                "walk/alerts?view=")) {
            assertThat(blinded.get("trials/" + path).statusCode()).as(path).isIn(400, 403, 404);
        }
        long offset = blinded.json("trials/walk/report").at("/as_of/offset").asLong();
        assertThat(blinded.json("trials/walk/report?as_of=" + offset)
                        .get("view")
                        .asText())
                .isEqualTo("open");
    }

    @Test
    void alertsAndFindingsDefaultToAllThatTheCallerMaySee() {
        Http statistician = owner.as("statistician", TRIAL);
        Http blinded = owner.as("blinded", TRIAL);
        owner.post(
                TRIAL,
                List.of(
                        new Event.Nomination("K1", "late", false, 0),
                        new Event.Assignment("late", Arm.TREATMENT, null, 0)));

        assertThat(statistician.json("trials/walk/alerts?fresh=true").findValuesAsText("view"))
                .contains("open", "closed");
        assertThat(blinded.json("trials/walk/alerts").findValuesAsText("view")).containsOnly("open");
        assertThat(statistician.get("trials/walk/findings").body()).contains("member_treated", "\"late\"");
        assertThat(owner.actionsOf(statistician)).hasSize(2);
        assertThat(blinded.get("trials/walk/findings").body())
                .contains("conflict")
                .doesNotContain("member_treated", "\"late\"");
        assertThat(blinded.get("trials/walk/findings?kind=member_treated").statusCode())
                .isEqualTo(403);
    }

    @Test
    void aClosedStreamEndsWhenItsTokenIsRevoked() {
        Http statistician = owner.as("statistician", TRIAL);
        try (Stream<String> lines = statistician.lines("trials/walk/stream?view=closed")) {
            CompletableFuture<Long> ended = CompletableFuture.supplyAsync(lines::count);
            owner.send("DELETE", "tokens/" + statistician.tokenId(), "");
            assertThat(ended).succeedsWithin(Duration.ofSeconds(30));
        }
    }

    @Test
    void everyAnswerCarriesTheContentSecurityPolicy() {
        for (String path : List.of("/docs", "/health/live", "/nothing", "trials", "/" + "x".repeat(20_000))) {
            assertThat(owner.with(null).get(path).headers().map())
                    .containsEntry("Referrer-Policy", List.of("no-referrer"))
                    .hasEntrySatisfying(
                            "Content-Security-Policy",
                            policy -> assertThat(policy)
                                    .singleElement()
                                    .asString()
                                    .startsWith("default-src 'none'; script-src 'self';")
                                    .doesNotContain("unsafe"));
        }
    }

    /** With no body and made-up names, a route that lets the caller in may still find fault. */
    private static void assertLetIn(Http caller, String route) {
        assertThat(call(caller, route, TRIAL)).as(route).isIn(200, 201, 202, 400, 404, 409, 422);
    }

    private static int call(Http caller, String route, String trial) {
        return caller.status(method(route), path(route, trial));
    }

    private static String action(String route) {
        return route.endsWith("/resend")
                ? "resend_letter "
                : route.startsWith("POST") && route.endsWith("/looks") ? "request_look " : "read_closed ";
    }

    private static String method(String route) {
        return route.substring(0, route.indexOf(' '));
    }

    private static String path(String route, String trial) {
        return route.substring(route.indexOf(' ') + 1)
                .replace("/trials/{id}", "/trials/" + trial)
                .replaceAll("[{<]\\w+[}>]", "flow");
    }
}
