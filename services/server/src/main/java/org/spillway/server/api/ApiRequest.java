package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.server.access.Caller;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.DocumentParser;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** One request to a route, with its parts checked. */
record ApiRequest(Context http, Backend backend, RequestAuthorizer authorizer) {
    private static final int LARGEST_PAGE = 1000;
    private static final int LARGEST_OBJECT = 64 << 10;
    private static final Duration CATCHING_UP = Duration.ofSeconds(20);

    Caller caller() {
        return authorizer.caller();
    }

    String trial() {
        return trial(http);
    }

    static String trial(Context http) {
        try {
            return Limits.trialId(http.pathParam("id"));
        } catch (InputException e) {
            throw new ApiException(400, String.valueOf(e.getMessage()));
        }
    }

    /** The trial, brought up to date first if the request says {@code fresh=true}. */
    String freshTrial() {
        String trial = trial();
        if (flag("fresh")) {
            freshness().refresh(trial);
        }
        return trial;
    }

    /** The same, and it must exist. */
    String knownTrial() {
        String trial = freshTrial();
        if (!monitor().knows(trial)) {
            // It may have been created through another instance a moment ago.
            catchUp();
            if (!monitor().knows(trial)) {
                throw ApiException.noSuchTrial(trial);
            }
        }
        return trial;
    }

    /** Waits until the monitor has all that any instance has written. */
    void catchUp() {
        monitor().catchUp(Deadline.in(CATCHING_UP));
    }

    /** Takes one of the places for requests that wait for a processor. */
    ResultRefresher freshness() {
        RequestCapacity.of(http).waitForProcessor();
        return backend.freshness();
    }

    /** Takes one of the few places for requests that read the ledger. */
    LedgerReplays ledger() {
        RequestCapacity.of(http).replay();
        return backend.ledger();
    }

    Monitor monitor() {
        return backend.monitor();
    }

    String query(String name, String otherwise) {
        List<String> values = http.queryParams(name);
        if (values.size() > 1) {
            throw new ApiException(400, name + " is given twice");
        }
        return values.isEmpty() ? otherwise : values.get(0);
    }

    boolean flag(String name) {
        String value = query(name, "false");
        if (!value.equals("true") && !value.equals("false")) {
            throw new ApiException(400, name + " is " + Spelling.quote(value) + "; expected true or false");
        }
        return value.equals("true");
    }

    /** The view asked for, open by default. The closed one is refused to those without the right, and audited. */
    View view() {
        return view(View.OPEN);
    }

    View view(View otherwise) {
        View view = Spelling.choice("view", query("view", Spelling.of(otherwise)), View.class);
        require(toRead(view));
        return view;
    }

    /** Only asks. Before closed data leave, call {@link #view()} or {@link #require}. */
    boolean mayRead(View view) {
        return caller().may(toRead(view));
    }

    private static Permission toRead(View view) {
        return view == View.OPEN ? Permission.READ_OPEN : Permission.READ_CLOSED;
    }

    /** Refuses a caller without the permission. If it unblinds, the request is audited before this returns. */
    void require(Permission permission) {
        authorizer.require(permission);
    }

    /** For a long answer to ask as it goes, from any thread. False once the token is revoked or has expired. */
    boolean stillAllowed() {
        return authorizer.stillAllowed();
    }

    /** The earlier data cut that is asked for, if any. */
    @Nullable
    Long asOf() {
        String asOf = query("as_of", "");
        if (!asOf.matches("\\d{0,18}")) {
            throw new InputException("as_of is " + Spelling.quote(asOf) + "; expected a ledger offset");
        }
        return asOf.isEmpty() ? null : Long.valueOf(asOf);
    }

    /** A day that the query names, if it does. */
    @Nullable
    LocalDate date(String name) {
        String text = query(name, "");
        return http.queryParam(name) == null ? null : Times.date(name, text);
    }

    /** A small JSON object, with none but these keys. */
    DocumentNode body(String... keys) {
        return DocumentParser.parse(RequestBody.text(http, LARGEST_OBJECT), "the request")
                .allow(keys);
    }

    /** The same as {@link #knownTrial}, and it must have a protocol. */
    Protocol protocol() {
        String trial = knownTrial();
        return monitor()
                .protocol(trial)
                .orElseThrow(() -> ApiException.noProtocol(trial))
                .protocol();
    }

    String after() {
        return query("after", "");
    }

    int limit() {
        String text = query("limit", Integer.toString(LARGEST_PAGE));
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1) {
            throw new InputException("limit is " + Spelling.quote(text) + "; expected a whole number from 1 up");
        }
        return Math.min(limit, LARGEST_PAGE);
    }

    void answer(int status, Object body) {
        http.status(status)
                .contentType("application/json")
                .result(Json.compact(body).getBytes(UTF_8));
    }

    /** The name must be safe in a header. */
    void attach(String type, String fileName, byte[] body) {
        http.contentType(type)
                .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .result(body);
    }
}
