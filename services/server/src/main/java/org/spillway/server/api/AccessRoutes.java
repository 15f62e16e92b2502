package org.spillway.server.api;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.server.access.AuditTrail;
import org.spillway.server.access.Caller;
import org.spillway.server.access.Permission;
import org.spillway.server.access.TokenGrant;
import org.spillway.server.access.TokenStore;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.AuditAction;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** The routes for tokens and the audit trail. */
final class AccessRoutes {
    private static final int LARGEST_GRANT = 16 << 10;

    private AccessRoutes() {}

    static List<Route> routes() {
        return Stream.of(
                        Route.get(
                                "/me",
                                Permission.SIGNED_IN,
                                "Say who the caller is, and what they may do",
                                BodyContent.json(Me.class),
                                AccessRoutes::me),
                        Route.post(
                                        "/tokens",
                                        Permission.MANAGE_TOKENS,
                                        "Make a token, which is shown only this once",
                                        BodyContent.json(TokenStore.Made.class),
                                        AccessRoutes::create)
                                .taking(BodyContent.written("Grant", "application/json"))
                                .answering(201),
                        Route.get(
                                "/tokens",
                                Permission.MANAGE_TOKENS,
                                "List tokens, without their secrets",
                                BodyContent.page(TokenStore.Listed.class),
                                call -> call.answer(200, tokens(call).list(call.caller(), call.after(), call.limit())),
                                "after",
                                "limit"),
                        Route.delete("/tokens/{id}", Permission.MANAGE_TOKENS, "Revoke a token", AccessRoutes::revoke),
                        Route.get(
                                "/audit",
                                Permission.READ_AUDIT,
                                "List the audit trail, newest first",
                                BodyContent.page(AuditTrail.Entry.class),
                                AccessRoutes::audit,
                                "trial",
                                "actor",
                                "action",
                                "after",
                                "limit"))
                .map(route -> route.servedBy(ServiceRole.serving()))
                .toList();
    }

    private static TokenStore tokens(ApiRequest call) {
        return call.backend().access().tokens();
    }

    private static void me(ApiRequest call) {
        Caller caller = call.caller();
        call.answer(
                200,
                new Me(
                        caller.name(),
                        Spelling.of(caller.role()),
                        caller.trial(),
                        caller.role().permissions().stream()
                                .map(Permission::word)
                                .toList(),
                        caller.expiresAt() == null ? null : caller.expiresAt().toString()));
    }

    private static void create(ApiRequest call) {
        TokenGrant grant = TokenGrant.read(
                RequestBody.text(call.http(), LARGEST_GRANT),
                call.backend().clock().instant());
        call.answer(201, tokens(call).create(call.caller(), grant));
    }

    private static void revoke(ApiRequest call) {
        if (!tokens(call).revoke(call.caller(), call.http().pathParam("id"))) {
            throw new ApiException(404, "There is no token with that id. GET /tokens lists them.");
        }
        call.http().status(204);
    }

    private static void audit(ApiRequest call) {
        String asked = call.query("trial", "");
        String trial = asked.isEmpty() ? call.caller().trial() : Limits.trialId(asked);
        if (!call.caller().reaches(trial)) {
            throw RequestAuthorizer.outOfReach(call.caller());
        }
        String action = call.query("action", "");
        call.answer(
                200,
                call.backend()
                        .access()
                        .audit()
                        .entries(
                                trial,
                                call.query("actor", ""),
                                action.isEmpty()
                                        ? ""
                                        : Spelling.choice("action", action, AuditAction.class)
                                                .word(),
                                call.after(),
                                call.limit()));
    }

    record Me(
            String name,
            String role,
            @Nullable String trial,
            List<String> permissions,
            @Nullable String expiresAt) {}
}
