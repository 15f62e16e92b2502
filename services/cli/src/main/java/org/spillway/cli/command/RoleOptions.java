package org.spillway.cli.command;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.startup.RoleSettings;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** The options of {@code serve} that say what part one process plays. */
final class RoleOptions {
    @Option(
            names = "--roles",
            paramLabel = "LIST",
            description = "What to run: any of intake,processor,monitor,worker. Default: all.")
    private String roles = "intake,processor,monitor,worker";

    @Option(
            names = "--standbys",
            paramLabel = "N",
            description = "Copies of the stream's state on other processors. Default: 1 on a cluster.")
    private @Nullable Integer standbys;

    @Option(
            names = "--replicas",
            paramLabel = "N",
            description = "Of new topics. Default: 3, or one for each broker if there are fewer.")
    private @Nullable Integer replicas;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description =
                    "Requests a second for each token, or 0 for no limit. Default: " + RoleSettings.RATE_LIMIT + ".")
    private int rateLimit = RoleSettings.RATE_LIMIT;

    RoleSettings read() {
        return new RoleSettings(
                Stream.of(roles.split(",", -1))
                        .map(word -> Spelling.choice("--roles", word, ServiceRole.class))
                        .collect(Collectors.toSet()),
                replicas == null ? null : within("--replicas", replicas, 1, 100),
                standbys == null ? null : within("--standbys", standbys, 0, 100),
                within("--rate-limit", rateLimit, 0, 1_000_000));
    }

    static int within(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(flag + " is " + value + "; expected " + least + " to " + most);
        }
        return value;
    }
}
