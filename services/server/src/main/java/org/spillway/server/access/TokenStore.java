package org.spillway.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Token;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.server.monitor.Page;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** The tokens that Spillway has made. Their hashes are on a compacted topic, which every instance follows. */
public final class TokenStore implements AutoCloseable {
    static final Pattern FORM = Pattern.compile("spw_([0-9a-f]{16})_[0-9a-f]{64}");

    /** Every instance holds them all. */
    private static final int MOST_TOKENS = 100_000;

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final SecureRandom random = new SecureRandom();
    private final ConcurrentSkipListMap<String, Token> tokens = new ConcurrentSkipListMap<>();
    private final TopicCodec codec;
    private final InputWriter intake;
    private final AuditTrail audit;
    private final Clock clock;
    private final TopicFollower follower;

    TokenStore(KafkaCluster cluster, InputWriter intake, AuditTrail audit) {
        this.intake = intake;
        this.audit = audit;
        codec = cluster.codec();
        clock = cluster.clock();
        follower = new TopicFollower(cluster, List.of(Topic.TOKENS), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        String id = new String(record.key(), UTF_8);
        if (record.value() == null) {
            tokens.remove(id);
        } else {
            tokens.put(id, codec.format().decode(record.value(), Token.class));
        }
    }

    /** Asks Kafka each time, so that what any instance has made or revoked counts at once. */
    private NavigableMap<String, Token> current() {
        follower.catchUp(Deadline.in(PATIENCE));
        return tokens;
    }

    Optional<Caller> holder(String secret) {
        Matcher parts = FORM.matcher(secret);
        return Optional.ofNullable(parts.matches() ? current().get(parts.group(1)) : null)
                .filter(token -> MessageDigest.isEqual(
                        token.getSha256().getBytes(UTF_8),
                        DigestUtils.sha256Hex(secret).getBytes(UTF_8)))
                .flatMap(token -> Role.granted(token.getRole())
                        .map(role -> new Caller(
                                token.getId(), token.getName(), role, token.getTrialId(), token.getExpiresAt())));
    }

    /** By what this instance has read so far, without waiting. */
    boolean stands(String id) {
        return tokens.containsKey(id);
    }

    /** The answer is the only place where the secret ever appears. */
    public Made create(Caller maker, TokenGrant grant) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        Instant expiry = grant.expiryFrom(maker, now);
        if (tokens.size() >= MOST_TOKENS) {
            throw new InputException("there are " + MOST_TOKENS + " tokens already; revoke those that have expired");
        }
        String id = randomHex(8);
        // With 256 random bits there is nothing to guess, so a fast hash is enough.
        String secret = "spw_" + id + "_" + randomHex(32);
        Token token = new Token(
                id,
                DigestUtils.sha256Hex(secret),
                grant.name(),
                Spelling.of(grant.role()),
                grant.trial(),
                maker.name(),
                now,
                expiry);
        audit.record(maker, AuditAction.CREATE_TOKEN, grant.trial(), describe(token) + ", until " + expiry);
        intake.write(Topic.TOKENS, id, token);
        return new Made(id, secret, grant.name(), token.getRole(), grant.trial(), expiry.toString());
    }

    /** False if there is no such token within the caller's reach. */
    public boolean revoke(Caller caller, String id) {
        Token token = current().get(id);
        if (token == null || !caller.reaches(token.getTrialId())) {
            return false;
        }
        audit.record(caller, AuditAction.REVOKE_TOKEN, token.getTrialId(), describe(token));
        intake.write(Topic.TOKENS, id, null);
        follower.catchUp(Deadline.in(PATIENCE));
        return true;
    }

    /** Those within the caller's reach, in the order of their ids. */
    public Page<Listed> list(Caller caller, String after, int limit) {
        List<Listed> rest = current().tailMap(after, false).values().stream()
                .filter(token -> caller.reaches(token.getTrialId()))
                .limit(limit + 1L)
                .map(token -> Listed.of(token, clock.instant()))
                .toList();
        return rest.size() > limit
                ? new Page<>(rest.subList(0, limit), rest.get(limit - 1).id())
                : Page.whole(rest);
    }

    private static String describe(Token token) {
        return token.getRole() + " token " + token.getId() + " for " + Spelling.quote(token.getName());
    }

    private String randomHex(int bytes) {
        byte[] drawn = new byte[bytes];
        random.nextBytes(drawn);
        return HexFormat.of().formatHex(drawn);
    }

    @Override
    public void close() {
        follower.close();
    }

    /** A new token, with its secret. */
    public record Made(
            String id,
            String token,
            String name,
            String role,
            @Nullable String trial,
            String expiresAt) {}

    /** A token without its secret or its hash. */
    public record Listed(
            String id,
            String name,
            String role,
            @Nullable String trial,
            String createdBy,
            String createdAt,
            String expiresAt,
            boolean expired) {
        static Listed of(Token token, Instant now) {
            return new Listed(
                    token.getId(),
                    token.getName(),
                    token.getRole(),
                    token.getTrialId(),
                    token.getCreatedBy(),
                    token.getCreatedAt().toString(),
                    token.getExpiresAt().toString(),
                    !now.isBefore(token.getExpiresAt()));
        }
    }
}
