package org.spillway.server.access;

import java.security.MessageDigest;
import java.time.Clock;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;

/** Tells who holds a token: the owner, someone whom Spillway gave one, or someone whom the issuer vouches for. */
public final class Authenticator implements AutoCloseable {
    private static final Pattern JWT = Pattern.compile("eyJ[\\w-]{8,}+\\.[\\w-]++\\.[\\w-]*+");

    private final byte[] ownerHash;
    private final @Nullable JwtVerifier issuer;
    private final AuditTrail audit;
    private final TokenStore tokens;
    private final Clock clock;

    public Authenticator(
            String ownerToken, @Nullable OidcSettings oidc, KafkaCluster cluster, InputWriter intake, DiskMap disk) {
        ownerHash = DigestUtils.sha256(ownerToken);
        clock = cluster.clock();
        issuer = oidc == null ? null : new JwtVerifier(oidc);
        audit = new AuditTrail(cluster, intake, disk);
        try {
            tokens = new TokenStore(cluster, intake, audit);
        } catch (RuntimeException e) {
            audit.close();
            throw e;
        }
    }

    /**
     * The holder of a token that is good now.
     *
     * @throws AccessException if there is none
     * @throws org.spillway.runtime.kafka.UnavailableException if Kafka or the issuer is needed to tell, and is away
     */
    public Caller identify(String token) {
        if (MessageDigest.isEqual(DigestUtils.sha256(token), ownerHash)) {
            return Caller.OWNER;
        }
        Caller caller = issuer != null && JWT.matcher(token).matches()
                ? issuer.holder(token)
                : tokens.holder(token).orElseThrow(() -> AccessException.unknown("The token is not valid."));
        if (hasExpired(caller)) {
            throw AccessException.unknown("The token expired at " + caller.expiresAt() + ". Ask for a new one.");
        }
        return caller;
    }

    /** Whether a caller who was identified earlier is still good. It never waits. */
    public boolean stands(Caller caller) {
        boolean revocable = caller.role() != Role.OWNER && !caller.id().startsWith(OidcSettings.ID_PREFIX);
        return !hasExpired(caller) && (!revocable || tokens.stands(caller.id()));
    }

    private boolean hasExpired(Caller caller) {
        return caller.expiresAt() != null && !clock.instant().isBefore(caller.expiresAt());
    }

    /** Whether the text has something in it with the form of one of Spillway's tokens, or of a JWT. */
    public static boolean holdsToken(String text) {
        return TokenStore.FORM.matcher(text).find() || JWT.matcher(text).find();
    }

    public TokenStore tokens() {
        return tokens;
    }

    public AuditTrail audit() {
        return audit;
    }

    @Override
    public void close() {
        tokens.close();
        audit.close();
    }
}
