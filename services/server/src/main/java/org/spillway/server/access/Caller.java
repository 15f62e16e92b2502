package org.spillway.server.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.AuditAction;
import org.spillway.trial.input.Spelling;

/**
 * Whoever has shown a valid token.
 *
 * @param id tells apart two callers of one name: a token's id, or the issuer's subject
 * @param trial the only one that they reach, or null for all
 * @param expiresAt null for the owner
 */
public record Caller(
        String id,
        String name,
        Role role,
        @Nullable String trial,
        @Nullable Instant expiresAt) {
    public static final Caller OWNER = new Caller("owner", "owner", Role.OWNER, null, null);

    public boolean may(Permission permission) {
        return role.permissions().contains(permission);
    }

    public AuditAction.Actor actor() {
        return new AuditAction.Actor(name, id, Spelling.of(role));
    }

    /** Null stands for what belongs to no one trial, which only a caller without a trial reaches. */
    public boolean reaches(@Nullable String other) {
        return trial == null || trial.equals(other);
    }
}
