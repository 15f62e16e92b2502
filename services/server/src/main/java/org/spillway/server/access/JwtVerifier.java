package org.spillway.server.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.Resource;
import com.nimbusds.jose.util.ResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.text.ParseException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.trial.input.Spelling;

/** Checks JWTs against an issuer's published keys. It first calls the issuer when a JWT comes, so it starts without it. */
final class JwtVerifier {
    private static final Logger LOG = LoggerFactory.getLogger(JwtVerifier.class);
    private static final int TIMEOUT_MS = 3000;
    private static final int LARGEST_ANSWER = 1 << 20;

    /** So that tokens with made-up key ids, or an outage, do not cost a call each. */
    private static final Duration BETWEEN_CALLS = Duration.ofSeconds(5);

    private final OidcSettings oidc;
    private final ResourceRetriever web = new DefaultResourceRetriever(TIMEOUT_MS, TIMEOUT_MS, LARGEST_ANSWER);
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    private @Nullable JWKSource<SecurityContext> keys;
    private Deadline nextDiscovery = Deadline.in(Duration.ZERO);
    private volatile boolean away;

    JwtVerifier(OidcSettings oidc) {
        this.oidc = oidc;
        Set<JWSAlgorithm> asymmetric = new HashSet<>(JWSAlgorithm.Family.RSA);
        asymmetric.addAll(List.of(JWSAlgorithm.ES256, JWSAlgorithm.ES384, JWSAlgorithm.ES512));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        processor.setJWSKeySelector(
                new JWSVerificationKeySelector<>(asymmetric, (selector, context) -> keys().get(selector, context)));
        processor.setJWTClaimsSetVerifier(new DefaultJWTClaimsVerifier<>(
                oidc.audience(),
                new JWTClaimsSet.Builder().issuer(oidc.issuer().toString()).build(),
                Set.of("sub", "exp")));
    }

    Caller holder(String token) {
        try {
            JWTClaimsSet claims = processor.process(token, null);
            if (claims.getSubject() == null || claims.getExpirationTime() == null) {
                throw AccessException.unknown("The token is not valid: it needs a subject and an expiry.");
            }
            return oidc.caller(claims);
        } catch (KeySourceException e) {
            if (e instanceof RateLimitReachedException && !away) {
                throw AccessException.unknown("The token is not valid: the issuer has no such key.");
            }
            away = true;
            throw new UnavailableException("The OpenID Connect issuer is away.", e);
        } catch (BadJWTException e) {
            throw AccessException.unknown("The token is not valid: check its expiry, issuer and audience.");
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw AccessException.unknown("The token is not valid: the issuer did not sign it.");
        }
    }

    private synchronized JWKSource<SecurityContext> keys() throws KeySourceException {
        if (keys == null && nextDiscovery.hasPassed()) {
            try {
                keys = JWKSourceBuilder.<SecurityContext>create(discover(), this::fetch)
                        .refreshAheadCache(false)
                        .rateLimited(BETWEEN_CALLS.toMillis())
                        .build();
            } catch (IOException | ParseException | IllegalArgumentException e) {
                LOG.warn("Cannot use the OpenID Connect issuer {}: {}", oidc.issuer(), e.toString());
                nextDiscovery = Deadline.in(BETWEEN_CALLS);
            }
        }
        if (keys == null) {
            throw new KeySourceException("discovery failed");
        }
        return keys;
    }

    private URL discover() throws IOException, ParseException {
        String issuer = oidc.issuer().toString();
        URL address = URI.create(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration")
                .toURL();
        Map<String, Object> document =
                JSONObjectUtils.parse(web.retrieveResource(address).getContent());
        if (!issuer.equals(document.get("issuer"))) {
            throw new IOException("it calls itself " + Spelling.quote(String.valueOf(document.get("issuer"))));
        }
        URI jwks = JSONObjectUtils.getURI(document, "jwks_uri");
        if (jwks == null
                || !OidcSettings.isSafe(jwks)
                || (jwks.getScheme().equals("http") && issuer.startsWith("https"))) {
            throw new IOException("its jwks_uri is missing, or is not https");
        }
        return jwks.toURL();
    }

    private Resource fetch(URL address) throws IOException {
        try {
            Resource answer = web.retrieveResource(address);
            away = false;
            return answer;
        } catch (IOException e) {
            LOG.warn("Cannot fetch the keys of the OpenID Connect issuer {}: {}", oidc.issuer(), e.toString());
            throw e;
        }
    }
}
