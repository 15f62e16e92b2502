package org.spillway.topology.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * The hash of a trial's ledger from one offset to another. Each link is the SHA-256 of the link before it, the entry's
 * offset, and its Avro bytes without the schema's id, which a restore may change. Commands are passed over.
 *
 * <p>Closed results carry it in a header. It is closed data itself: whoever knows all of an assignment but the arm could
 * try both.
 */
@SuppressWarnings("ArrayRecordComponent") // Compare the text.
public record LedgerChain(long from, long to, byte[] hash) {
    public static final String HEADER = "spillway.chain";
    public static final LedgerChain EMPTY = new LedgerChain(-1, -1, new byte[32]);

    private static final Pattern TEXT = Pattern.compile("(\\d{1,18})-(\\d{1,18}):([0-9a-f]{64})");
    private static final int SCHEMA_ID_BYTES = 5;
    private static final ThreadLocal<MessageDigest> SHA256 = ThreadLocal.withInitial(DigestUtils::getSha256Digest);

    /** With one more record of the ledger, unless it is a command or is in the chain already. */
    public LedgerChain after(LedgerMessage entry, long offset, byte[] value) {
        if (offset <= to || entry.message() instanceof Message.Request) {
            return this;
        }
        MessageDigest digest = SHA256.get();
        digest.update(hash);
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(offset).array());
        digest.update(value, SCHEMA_ID_BYTES, value.length - SCHEMA_ID_BYTES);
        return new LedgerChain(isEmpty() ? offset : from, offset, digest.digest());
    }

    public boolean isEmpty() {
        return to < 0;
    }

    public String text() {
        return from + "-" + to + ":" + HexFormat.of().formatHex(hash);
    }

    public static Optional<LedgerChain> parse(String text) {
        Matcher parts = TEXT.matcher(text);
        return parts.matches()
                ? Optional.of(new LedgerChain(
                        Long.parseLong(parts.group(1)),
                        Long.parseLong(parts.group(2)),
                        HexFormat.of().parseHex(parts.group(3))))
                : Optional.empty();
    }

    public static Optional<LedgerChain> in(Headers headers) {
        return Optional.ofNullable(headers.lastHeader(HEADER))
                .map(Header::value)
                .flatMap(value -> parse(new String(value, UTF_8)));
    }
}
