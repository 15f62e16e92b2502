package org.spillway.cli.command;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.server.access.OidcSettings;
import org.spillway.server.api.TlsSettings;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.input.InputException;
import picocli.CommandLine.Option;

/** The options of {@code serve} for TLS and OpenID Connect. */
final class SecurityOptions {
    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve HTTPS with this PEM certificate chain.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's PEM key.")
    private @Nullable Path key;

    @Option(
            names = "--tls-keystore",
            paramLabel = "FILE",
            description = "Serve HTTPS with this PKCS #12 file. Its password is SPILLWAY_TLS_PASSWORD.")
    private @Nullable Path keystore;

    @Option(names = "--oidc-issuer", paramLabel = "URL", description = "Also accept this OpenID Connect issuer's JWTs.")
    private @Nullable URI issuer;

    @Option(names = "--oidc-audience", paramLabel = "NAME", description = "The audience that a JWT must name.")
    private @Nullable String audience;

    @Option(
            names = "--oidc-role-claim",
            paramLabel = "CLAIM",
            description = "Holds the role. Default: " + OidcSettings.ROLE_CLAIM + ".")
    private @Nullable String roleClaim;

    @Option(
            names = "--oidc-trial-claim",
            paramLabel = "CLAIM",
            description = "Holds the trial, or * for all. Without it, every JWT reaches all trials.")
    private @Nullable String trialClaim;

    ServerSettings.Security read(Map<String, String> environment) {
        return new ServerSettings.Security(tls(environment), oidc());
    }

    private @Nullable TlsSettings tls(Map<String, String> environment) {
        if (certificate == null && key == null) {
            return keystore == null
                    ? null
                    : TlsSettings.pkcs12(keystore, environment.getOrDefault("SPILLWAY_TLS_PASSWORD", ""));
        }
        if (certificate == null || key == null || keystore != null) {
            throw new InputException("give both --tls-cert and --tls-key, or else --tls-keystore alone");
        }
        return TlsSettings.pem(certificate, key);
    }

    private @Nullable OidcSettings oidc() {
        if (issuer == null && audience == null && roleClaim == null && trialClaim == null) {
            return null;
        }
        if (issuer == null || audience == null) {
            throw new InputException("OpenID Connect needs both --oidc-issuer and --oidc-audience");
        }
        return new OidcSettings(
                issuer, audience, Objects.requireNonNullElse(roleClaim, OidcSettings.ROLE_CLAIM), trialClaim);
    }
}
