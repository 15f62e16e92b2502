package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Collections;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.spillway.trial.input.InputException;

/** The server's certificate and key. Whatever is wrong with the files is an {@link InputException} that names one. */
public final class TlsSettings {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");

    private final SSLContext context;

    private TlsSettings(KeyStore store, char[] password) throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
    }

    /** From a chain of certificates, the server's first, and an unencrypted PKCS #8 key. They may be one file. */
    public static TlsSettings pem(Path certificates, Path key) {
        try {
            Certificate[] chain = chain(certificates);
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", privateKey(key, chain[0].getPublicKey()), new char[0], chain);
            return new TlsSettings(store, new char[0]);
        } catch (GeneralSecurityException | IOException e) {
            throw refusal(certificates, "cannot be used as a chain of certificates: " + e.getMessage());
        }
    }

    public static TlsSettings pkcs12(Path file, String password) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(new ByteArrayInputStream(read(file)), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                    return new TlsSettings(store, password.toCharArray());
                }
            }
            throw refusal(file, "holds no private key");
        } catch (GeneralSecurityException | IOException e) {
            throw refusal(file, "is not a PKCS #12 file, or SPILLWAY_TLS_PASSWORD is not its password");
        }
    }

    private static Certificate[] chain(Path file) throws GeneralSecurityException {
        String blocks = CERTIFICATE
                .matcher(new String(read(file), ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("\n"));
        if (blocks.isEmpty()) {
            throw refusal(file, "holds no certificate in PEM form");
        }
        return CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(blocks.getBytes(ISO_8859_1)))
                .toArray(Certificate[]::new);
    }

    private static PrivateKey privateKey(Path file, PublicKey certified) {
        Matcher block = KEY.matcher(new String(read(file), ISO_8859_1));
        if (!block.find()) {
            throw refusal(
                    file,
                    "holds no unencrypted PKCS #8 key. Convert one with: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW");
        }
        InputException mismatch = refusal(file, "is not the key of the first certificate");
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(1))));
            if (!arePair(key, certified)) {
                throw mismatch;
            }
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw mismatch;
        }
    }

    /** Otherwise the server would start, and fail every handshake. */
    private static boolean arePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update((byte) 0);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update((byte) 0);
        return signature.verify(signed);
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw refusal(file, Files.exists(file) ? "cannot be read" : "no such file");
        }
    }

    private static InputException refusal(Path file, String cause) {
        return new InputException(file.toString(), 0, cause);
    }

    ServerConnector connector(org.eclipse.jetty.server.Server server, HttpConfiguration http, String host, int port) {
        SslContextFactory.Server tls = new SslContextFactory.Server();
        tls.setSslContext(context);
        // Health probes come by address, and not by the certificate's name.
        SecureRequestCustomizer secure = new SecureRequestCustomizer();
        secure.setSniHostCheck(false);
        http.addCustomizer(secure);
        ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
        connector.setHost(host);
        connector.setPort(port);
        return connector;
    }
}
