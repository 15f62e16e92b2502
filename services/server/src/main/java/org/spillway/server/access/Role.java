package org.spillway.server.access;

import static org.spillway.server.access.Permission.AMEND_PROTOCOL;
import static org.spillway.server.access.Permission.MANAGE_TOKENS;
import static org.spillway.server.access.Permission.READ_AUDIT;
import static org.spillway.server.access.Permission.READ_CLOSED;
import static org.spillway.server.access.Permission.READ_OPEN;
import static org.spillway.server.access.Permission.READ_PROTOCOL;
import static org.spillway.server.access.Permission.RESEND_LETTERS;
import static org.spillway.server.access.Permission.SEND_EVENTS;
import static org.spillway.server.access.Permission.SIGNED_IN;
import static org.spillway.server.access.Permission.TAKE_LOOK;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spillway.trial.input.Spelling;

/** What a caller is there for. */
public enum Role {
    PRODUCER,
    BLINDED,
    STATISTICIAN,
    ADMIN,
    RANDOMIZER,
    OWNER;

    public List<Permission> permissions() {
        return switch (this) {
            case PRODUCER -> List.of(SIGNED_IN, SEND_EVENTS);
            case BLINDED -> List.of(SIGNED_IN, READ_PROTOCOL, READ_OPEN);
            case STATISTICIAN ->
                List.of(
                        SIGNED_IN,
                        READ_PROTOCOL,
                        READ_OPEN,
                        READ_CLOSED,
                        TAKE_LOOK,
                        RESEND_LETTERS,
                        Permission.RUN_MEETINGS);
            case ADMIN -> List.of(SIGNED_IN, READ_PROTOCOL, AMEND_PROTOCOL, MANAGE_TOKENS, READ_AUDIT);
            case RANDOMIZER -> List.of(SIGNED_IN, Permission.RANDOMIZE);
            case OWNER -> List.of(Permission.values());
        };
    }

    /** The grantable role of exactly this name. */
    static Optional<Role> granted(String name) {
        return grantable().stream()
                .filter(role -> Spelling.of(role).equals(name))
                .findFirst();
    }

    /** The roles that a token or an issuer can give: all but the owner's. */
    public static List<Role> grantable() {
        return Stream.of(values()).filter(role -> role != OWNER).toList();
    }
}
