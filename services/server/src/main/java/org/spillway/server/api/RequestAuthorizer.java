package org.spillway.server.api;

import io.javalin.http.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.AccessException;
import org.spillway.server.access.Authenticator;
import org.spillway.server.access.Caller;
import org.spillway.server.access.Permission;
import org.spillway.topology.wire.AuditAction;
import org.spillway.trial.input.Spelling;

/** Holds one request to what its caller may do, and audits what it does with closed data. */
final class RequestAuthorizer {
    /** Set on a request once closed data may be in hand. */
    static final String UNBLINDED = "spillway.unblinded";

    private static final Logger LOG = LoggerFactory.getLogger(RequestAuthorizer.class);
    private static final String BEARER = "Bearer ";
    private static final int LONGEST_DETAIL = 1000;

    /** A shorter token, which only an owner can choose, may be an ordinary word of an address. */
    private static final int TELLING_LENGTH = 24;

    private final Authenticator access;
    private final Caller caller;
    private final String request;
    private final @Nullable String trial;
    private final Context http;

    private RequestAuthorizer(
            Context http, Authenticator access, Caller caller, @Nullable String trial, String request) {
        this.http = http;
        this.access = access;
        this.caller = caller;
        this.trial = trial;
        this.request = request;
    }

    static String bearer(Context http) {
        String header = Objects.requireNonNullElse(http.header("Authorization"), "");
        if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw AccessException.unknown("Send a token, as the header Authorization: Bearer TOKEN.");
        }
        return header.substring(BEARER.length()).strip();
    }

    /** Lets the request in, or refuses it in the same words whether or not its trial exists. */
    static RequestAuthorizer admit(Context http, String token, Route route, Authenticator access) {
        Caller caller = access.identify(token);
        RequestCapacity.of(http).count(caller);
        String address = http.path() + (http.queryString() == null ? "" : "?" + http.queryString());
        if (Authenticator.holdsToken(address)
                || (token.length() >= TELLING_LENGTH && address.contains(token))
                || http.queryParamMap().keySet().stream().anyMatch(name -> name.endsWith("token"))) {
            throw new ApiException(400, "A token goes in the Authorization header, and never in the address.");
        }
        String request = http.method().name() + " "
                + Spelling.printable(address.substring(0, Math.min(address.length(), LONGEST_DETAIL)));
        boolean ofTrial = route.path().startsWith("/trials/{id}");
        RequestAuthorizer authorizer =
                new RequestAuthorizer(http, access, caller, ofTrial ? ApiRequest.trial(http) : caller.trial(), request);
        boolean closed = route.permission().unblinds()
                || http.queryParams("view").stream()
                        .anyMatch(view -> view.strip().equalsIgnoreCase("closed"));
        if (!caller.reaches(authorizer.trial)) {
            throw authorizer.refuse(closed, outOfReach(caller));
        }
        authorizer.check(route.permission(), closed);
        return authorizer;
    }

    static AccessException outOfReach(Caller caller) {
        return AccessException.forbidden("This token is for the trial " + caller.trial() + " alone.");
    }

    Caller caller() {
        return caller;
    }

    boolean stillAllowed() {
        return access.stands(caller);
    }

    /** If the permission unblinds, Kafka has the audit entry before this returns. A request gets one entry. */
    void require(Permission permission) {
        check(permission, permission.unblinds());
        if (permission.unblinds() && http.attribute(UNBLINDED) == null) {
            access.audit().record(caller, action(permission), trial, request);
            http.attribute(UNBLINDED, true);
        }
    }

    private static AuditAction action(Permission permission) {
        return switch (permission) {
            case TAKE_LOOK -> AuditAction.REQUEST_LOOK;
            case RESEND_LETTERS -> AuditAction.RESEND_LETTER;
            default -> AuditAction.READ_CLOSED;
        };
    }

    private void check(Permission permission, boolean closed) {
        if (!caller.may(permission)) {
            throw refuse(
                    closed,
                    AccessException.forbidden(
                            "The role " + Spelling.of(caller.role()) + " may not " + permission.action() + "."));
        }
    }

    private AccessException refuse(boolean closed, AccessException denial) {
        if (closed) {
            try {
                access.audit().record(caller, AuditAction.REFUSED, trial, request);
            } catch (UnavailableException e) {
                LOG.warn("Could not audit that {} was refused closed data", caller.id());
            }
        }
        return denial;
    }
}
