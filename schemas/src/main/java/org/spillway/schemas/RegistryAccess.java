package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** How to prove who we are to a registry, and whom to trust for who it is. No message of its holds a secret. */
public final class RegistryAccess {
    static final String USER = "SPILLWAY_REGISTRY_USER";
    static final String PASSWORD = "SPILLWAY_REGISTRY_PASSWORD";
    static final String TOKEN = "SPILLWAY_REGISTRY_TOKEN";
    static final String CA_CERT = "SPILLWAY_REGISTRY_CA_CERT";

    private final @Nullable String authorization;
    private final @Nullable SSLContext trust;

    /** Throws IllegalArgumentException, with a message for the user, if the variables do not fit together. */
    public RegistryAccess(Map<String, String> environment) {
        authorization = authorization(environment);
        String file = environment.getOrDefault(CA_CERT, "");
        try {
            trust = file.isEmpty() ? null : CertificateAuthorities.only(Path.of(file));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    CA_CERT + " is " + file + ", which cannot be read as certificates in PEM form.", e);
        }
    }

    private static @Nullable String authorization(Map<String, String> environment) {
        String user = environment.getOrDefault(USER, "").strip();
        // A secret that was read from a file often ends with its line break.
        String password = environment.getOrDefault(PASSWORD, "").replaceFirst("\r?\n\\z", "");
        String token = environment.getOrDefault(TOKEN, "").strip();
        if (user.isEmpty() != password.isEmpty() || (!user.isEmpty() && !token.isEmpty())) {
            throw new IllegalArgumentException(
                    "Set both " + USER + " and " + PASSWORD + ", or else " + TOKEN + " alone.");
        }
        if (user.contains(":")) {
            throw new IllegalArgumentException(USER + " may not hold a colon. The password goes in " + PASSWORD + ".");
        }
        if (!token.matches("[!-~]*")) {
            throw new IllegalArgumentException(TOKEN + " has a character that an HTTP header cannot carry.");
        }
        if (!user.isEmpty()) {
            return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
        }
        return token.isEmpty() ? null : "Bearer " + token;
    }

    public boolean hasSecret() {
        return authorization != null;
    }

    @Nullable
    SSLContext trust() {
        return trust;
    }

    HttpRequest.Builder apply(HttpRequest.Builder request) {
        return authorization == null ? request : request.header("Authorization", authorization);
    }
}
