package org.spillway.trial.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Digests of text. */
public final class Hashes {
    private Hashes() {}

    /** Of its UTF-8, in hexadecimal. */
    public static String sha256(String text) {
        return sha256(Stream.of(text));
    }

    /** The same of several pieces, end to end. */
    public static String sha256(Stream<String> pieces) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            pieces.forEachOrdered(piece -> digest.update(piece.getBytes(UTF_8)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
