package org.spillway.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** JSON requests to a registry, each within a time limit. */
final class RegistryHttp {
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The body is a missing node when the answer was not JSON. */
    record Answer(int status, JsonNode body) {
        int errorCode() {
            return body.path("error_code").asInt();
        }
    }

    private final String base;
    private final Duration timeout;
    private final RegistryAccess access;
    private final TimedHttpClient client;

    RegistryHttp(URI base, RegistryAccess access, Duration timeout) {
        boolean http = "http".equalsIgnoreCase(base.getScheme()) || "https".equalsIgnoreCase(base.getScheme());
        if (!http || base.getHost() == null || base.getRawQuery() != null || base.getRawFragment() != null) {
            throw new IllegalArgumentException("The schema registry's address must look like http://HOST:PORT.");
        }
        if (base.getRawUserInfo() != null) {
            throw new IllegalArgumentException("The schema registry's address must not hold a user name or password.");
        }
        this.base = base.toString().replaceAll("/+$", "");
        this.timeout = timeout;
        this.access = access;
        client = new TimedHttpClient(timeout, access.trust());
    }

    Answer get(String path) {
        return send(request(path).build());
    }

    Answer send(String method, String path, JsonNode body) {
        return send(request(path)
                .header("Content-Type", CONTENT_TYPE)
                .method(method, HttpRequest.BodyPublishers.ofString(body.toString()))
                .build());
    }

    /** The failure for an answer that is neither a result nor a registry's definite "no". */
    RegistryUnavailableException unexpected(Answer answer) {
        int status = answer.status();
        if (status == 401 || status == 403) {
            return unavailable(
                    "denied access (HTTP " + status + "); check " + RegistryAccess.USER + " and "
                            + RegistryAccess.PASSWORD + ", or " + RegistryAccess.TOKEN,
                    null);
        }
        if (status >= 500 || status == 408 || status == 429) {
            return unavailable("is failing or busy (HTTP " + status + ")", null);
        }
        return unavailable("did not answer as a registry does (HTTP " + status + "); check the address", null);
    }

    private HttpRequest.Builder request(String path) {
        return access.apply(HttpRequest.newBuilder(URI.create(base + path)))
                .header("Accept", CONTENT_TYPE + ", application/json");
    }

    private Answer send(HttpRequest request) {
        try {
            HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), json(response.body()));
        } catch (HttpTimeoutException e) {
            throw unavailable("did not answer within " + timeout.toMillis() + " ms", e);
        } catch (SSLHandshakeException cause) {
            throw unavailable(
                    "cannot be trusted (" + cause.getMessage() + "); if its certificate is from a private "
                            + "authority, name that in " + RegistryAccess.CA_CERT,
                    cause);
        } catch (IOException cause) {
            throw unavailable("cannot be reached" + (cause instanceof ConnectException ? "" : ": " + cause), cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("had not answered when the wait was interrupted", e);
        }
    }

    private static JsonNode json(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private RegistryUnavailableException unavailable(String what, @Nullable Throwable cause) {
        return new RegistryUnavailableException("The schema registry at " + base + " " + what + ".", cause);
    }
}
