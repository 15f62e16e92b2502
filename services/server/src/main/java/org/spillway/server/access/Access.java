package org.spillway.server.access;

import java.security.MessageDigest;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Intake;

/** Tells who holds a token: the owner, someone whom Spillway gave one, or someone whom the issuer vouches for. */
public final class Access implements AutoCloseable {
    private static final Pattern JWT = Pattern.compile("eyJ[\\w-]{8,}+\\.[\\w-]++\\.[\\w-]*+");

    private final byte[] ownerHash;
    private final @Nullable Issuer issuer;
    private final Audit audit;
    private final Tokens tokens;

    public Access(String ownerToken, @Nullable Oidc oidc, Cluster cluster, Intake intake, DiskMap disk) {
        ownerHash = DigestUtils.sha256(ownerToken);
        issuer = oidc == null ? null : new Issuer(oidc);
        audit = new Audit(cluster, intake, disk);
        try {
            tokens = new Tokens(cluster, intake, audit);
        } catch (RuntimeException e) {
            audit.close();
            throw e;
        }
    }

    /**
     * The holder of a token that is good now.
     *
     * @throws Denial if there is none
     * @throws org.spillway.runtime.kafka.UnavailableException if Kafka or the issuer is needed to tell, and is away
     */
    public Caller identify(String token) {
        if (MessageDigest.isEqual(DigestUtils.sha256(token), ownerHash)) {
            return Caller.OWNER;
        }
        Caller caller = issuer != null && JWT.matcher(token).matches()
                ? issuer.holder(token)
                : tokens.holder(token).orElseThrow(() -> Denial.unknown("The token is not valid."));
        if (hasExpired(caller)) {
            throw Denial.unknown("The token expired at " + caller.expiresAt() + ". Ask for a new one.");
        }
        return caller;
    }

    /** Whether a caller who was identified earlier is still good. It never waits. */
    public boolean stands(Caller caller) {
        boolean revocable = caller.role() != Role.OWNER && !caller.id().startsWith(Oidc.ID_PREFIX);
        return !hasExpired(caller) && (!revocable || tokens.stands(caller.id()));
    }

    private static boolean hasExpired(Caller caller) {
        return caller.expiresAt() != null && !Instant.now().isBefore(caller.expiresAt());
    }

    /** Whether the text has something in it with the form of one of Spillway's tokens, or of a JWT. */
    public static boolean holdsToken(String text) {
        return Tokens.FORM.matcher(text).find() || JWT.matcher(text).find();
    }

    public Tokens tokens() {
        return tokens;
    }

    public Audit audit() {
        return audit;
    }

    @Override
    public void close() {
        tokens.close();
        audit.close();
    }
}
