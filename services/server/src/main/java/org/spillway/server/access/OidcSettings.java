package org.spillway.server.access;

import com.nimbusds.jwt.JWTClaimsSet;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * An OpenID Connect issuer whose JWTs are accepted, and what their claims mean.
 *
 * @param roleClaim a claim's name, or a path of names with dots between them
 * @param trialClaim likewise, or null if the issuer's users reach every trial
 */
public record OidcSettings(
        URI issuer,
        String audience,
        String roleClaim,
        @Nullable String trialClaim) {
    public static final String ROLE_CLAIM = "spillway_role";

    static final String ID_PREFIX = "oidc:";

    private static final String EVERY_TRIAL = "*";

    public OidcSettings {
        if (!isSafe(issuer) || issuer.getRawQuery() != null || issuer.getRawFragment() != null) {
            throw new InputException(
                    "the OpenID Connect issuer must be an https address with no password or query, or an http one on this machine");
        }
        if (audience.isBlank()) {
            throw new InputException("the OpenID Connect audience is empty");
        }
    }

    /** Keys that came over plain HTTP from another machine could be anyone's. */
    static boolean isSafe(URI address) {
        String host = address.getHost();
        return host != null
                && address.getRawUserInfo() == null
                && ("https".equals(address.getScheme())
                        || ("http".equals(address.getScheme())
                                && host.matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]")));
    }

    /** The claims must have been verified. */
    Caller caller(JWTClaimsSet claims) {
        List<Role> roles = values(claims, roleClaim).stream()
                .flatMap(name -> Role.granted(name).stream())
                .distinct()
                .toList();
        if (roles.size() != 1) {
            throw AccessException.forbidden("The token's claim " + roleClaim
                    + " must hold exactly one of producer, blinded, statistician, admin and randomizer.");
        }
        String name = Stream.of("preferred_username", "email", "sub")
                .flatMap(claim -> values(claims, claim).stream())
                .findFirst()
                .orElseThrow(() -> AccessException.unknown("The token names nobody."));
        return new Caller(
                ID_PREFIX + claims.getSubject(),
                Spelling.printable(name),
                roles.get(0),
                trial(claims),
                claims.getExpirationTime().toInstant());
    }

    /** A missing claim is refused, or else a slip at the issuer would open every trial. */
    private @Nullable String trial(JWTClaimsSet claims) {
        if (trialClaim == null) {
            return null;
        }
        List<String> trials = values(claims, trialClaim);
        AccessException refusal = AccessException.forbidden(
                "The token's claim " + trialClaim + " must hold one trial's id, or * for all.");
        if (trials.size() != 1) {
            throw refusal;
        }
        try {
            return trials.get(0).equals(EVERY_TRIAL) ? null : Limits.trialId(trials.get(0));
        } catch (InputException e) {
            throw refusal;
        }
    }

    /** The whole name is tried first, since some issuers name their claims by URLs. */
    private static List<String> values(JWTClaimsSet claims, String path) {
        Object value = claims.getClaim(path);
        if (value == null) {
            value = claims.getClaims();
            for (String step : path.split("\\.", -1)) {
                value = value instanceof Map<?, ?> inner ? inner.get(step) : null;
            }
        }
        Stream<?> values = value instanceof List<?> several ? several.stream() : Stream.ofNullable(value);
        return values.filter(String.class::isInstance)
                .map(String.class::cast)
                .filter(text -> !text.isBlank())
                .toList();
    }
}
