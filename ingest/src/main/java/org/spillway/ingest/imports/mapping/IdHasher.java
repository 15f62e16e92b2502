package org.spillway.ingest.imports.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;

/** Gives ids as they leave the importer: unchanged, or as the first 128 bits of their HMAC-SHA-256. */
public final class IdHasher {
    public static final String KEY_VARIABLE = "SPILLWAY_ID_KEY";

    static final IdHasher PLAIN = new IdHasher(null);

    private static final String HMAC = "HmacSHA256";
    private static final int SHORTEST_KEY = 16;
    private static final int BYTES_KEPT = 16;

    private final @Nullable SecretKeySpec key;

    private IdHasher(@Nullable SecretKeySpec key) {
        this.key = key;
    }

    static IdHasher hashed(Map<String, String> environment) {
        String secret = environment.getOrDefault(KEY_VARIABLE, "").strip();
        if (secret.length() < SHORTEST_KEY) {
            throw new InputException("hash_ids needs a secret of " + SHORTEST_KEY
                    + " characters or more in the environment variable " + KEY_VARIABLE);
        }
        return new IdHasher(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
    }

    /** The same for a person as an index and as a member. */
    public String person(String id) {
        if (key == null) {
            return id;
        }
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(key);
            return HexFormat.of().formatHex(mac.doFinal(id.getBytes(UTF_8)), 0, BYTES_KEPT);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + HMAC, e);
        }
    }

    /** A submission's id is hashed too, since REDCap's is often the participant's. */
    public String submission(String id) {
        return key == null ? id : person("submission\0" + id);
    }
}
