package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An OpenID Connect issuer on loopback. */
public final class MockIssuer implements AutoCloseable {
    final AtomicInteger calls = new AtomicInteger();
    volatile boolean down;
    volatile RSAKey key = newKey("first");

    private final HttpServer server;

    public MockIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(ServerSettings.LOOPBACK), 0), 0);
        serve(
                "/.well-known/openid-configuration",
                () -> "{\"issuer\":\"" + uri() + "\",\"jwks_uri\":\"" + uri() + "/keys\"}");
        serve("/keys", () -> new JWKSet(key).toString());
        server.start();
    }

    private void serve(String path, Supplier<String> body) {
        server.createContext(path, exchange -> {
            calls.incrementAndGet();
            byte[] bytes = body.get().getBytes(UTF_8);
            exchange.sendResponseHeaders(down ? 502 : 200, bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
    }

    public URI uri() {
        return URI.create(
                "http://" + ServerSettings.LOOPBACK + ":" + server.getAddress().getPort());
    }

    /** Those of a good token, for a statistician of the trial step. */
    public JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(uri().toString())
                .audience("spillway")
                .subject("u-17")
                .expirationTime(Date.from(Instant.now().plusSeconds(3600)))
                .claim("email", "ada@example.org")
                .claim("realm", Map.of("roles", List.of("staff", "statistician")))
                .claim("https://example.org/trial", "step");
    }

    public String sign(JWTClaimsSet.Builder claims) throws JOSEException {
        return sign(claims, key);
    }

    static String sign(JWTClaimsSet.Builder claims, RSAKey key) throws JOSEException {
        SignedJWT jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        jwt.sign(new RSASSASigner(key));
        return jwt.serialize();
    }

    static RSAKey newKey(String id) {
        try {
            return new RSAKeyGenerator(2048).keyID(id).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
