package org.spillway.cli.client;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import org.spillway.schemas.CertificateAuthorities;
import org.spillway.trial.input.InputException;

/** Whose word a client takes for a server's identity. */
public final class TrustedCertificates {
    private TrustedCertificates() {}

    /** Only the authorities, or self-signed servers, whose certificates are in this PEM file. */
    public static SSLContext only(Path certificates) {
        try {
            return CertificateAuthorities.only(certificates);
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    certificates.toString(),
                    0,
                    Files.exists(certificates) ? "cannot be read as certificates in PEM form" : "no such file");
        }
    }
}
