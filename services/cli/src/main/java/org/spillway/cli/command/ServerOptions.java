package org.spillway.cli.command;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.cli.client.TrustedCertificates;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** The options that find a server, and the token for it. */
final class ServerOptions {
    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The server. Default: SPILLWAY_URL, or " + DEFAULT_URL + ".")
    private @Nullable String url;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "Where a server on this machine keeps owner.token, which is used unless SPILLWAY_TOKEN is set. Default: ./spillway-data.")
    private Path dataDir = Path.of("spillway-data");

    @Option(
            names = "--ca-cert",
            paramLabel = "FILE",
            description =
                    "Trust this PEM certificate for an https server. Default: SPILLWAY_CA_CERT, or Java's own list.")
    private @Nullable Path authority;

    TrialClient client(Spillway spillway) {
        URI server = server(spillway.environment());
        String named = spillway.environment().getOrDefault("SPILLWAY_CA_CERT", "");
        Path trusted = authority != null || named.isBlank() ? authority : Path.of(named);
        return new TrialClient(
                server,
                token(server, spillway.environment()),
                trusted == null ? null : TrustedCertificates.only(trusted),
                spillway::note);
    }

    URI server(Map<String, String> environment) {
        String named = environment.getOrDefault("SPILLWAY_URL", "");
        String text = url != null ? url : named.isBlank() ? DEFAULT_URL : named;
        InputException refusal = new InputException(
                (url != null ? "--url" : "SPILLWAY_URL") + " is " + Spelling.quote(text.replaceFirst("//.*@", "//...@"))
                        + "; expected an address such as " + DEFAULT_URL);
        try {
            URI server = new URI(text.strip());
            boolean web = String.valueOf(server.getScheme()).matches("(?i)https?")
                    && server.getHost() != null
                    && server.getPort() < 1 << 16;
            if (!web || server.getUserInfo() != null || server.getQuery() != null || server.getFragment() != null) {
                throw refusal;
            }
            return server;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }

    /** The owner's token of a local server is never sent to another machine unasked. */
    String token(URI server, Map<String, String> environment) {
        String token = environment.getOrDefault("SPILLWAY_TOKEN", "").strip();
        if (!token.isEmpty()) {
            return token;
        }
        if (!LOOPBACK.matcher(server.getHost()).matches()) {
            throw new InputException("no token for " + server
                    + ". Set SPILLWAY_TOKEN; owner.token is used only for a server on this machine.");
        }
        Path file = dataDir.resolve("owner.token");
        try {
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new InputException("no token: " + file + (Files.exists(file) ? " cannot be read" : " does not exist")
                    + ". Set SPILLWAY_TOKEN, or give the server's folder with --data-dir.");
        }
    }
}
