package org.spillway.cli.command;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.mend.FolderMend;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.SchemaRefusedException;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that work on an installation's Kafka, and not through its API. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class InstallationOptions {
    /** Longer than the session of a group's member that has stopped. */
    static final Duration LEAVING = Duration.ofSeconds(25);

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder of a stopped server. Default: spillway-data.")
    private @Nullable Path dataDir;

    @Mixin
    private KafkaOptions kafka;

    interface Work<T> {
        T on(Installation installation) throws IOException;
    }

    boolean isGiven() {
        return dataDir != null || kafka.isCluster() || !kafka.topicPrefix().equals(TopicCodec.DEFAULT_PREFIX);
    }

    boolean isCluster() {
        return kafka.isCluster();
    }

    <T> T onExisting(Spillway spillway, Work<T> work) throws IOException {
        return on(spillway, DataFolder::openExisting, work);
    }

    /** Creates a data folder that is missing. */
    <T> T onAny(Spillway spillway, Work<T> work) throws IOException {
        return on(spillway, DataFolder::open, work);
    }

    /** Work on a data folder whose broker is not running. */
    interface Mending<T> {
        T on(FolderMend mend) throws IOException;
    }

    /** For a folder whose logs have been found damaged. */
    <T> T onDamaged(Spillway spillway, Mending<T> work) throws IOException {
        return onDamaged(dir(), spillway, work);
    }

    static <T> T onDamaged(Path dir, Spillway spillway, Mending<T> work) throws IOException {
        try (DataFolder folder = DataFolder.openExisting(dir)) {
            return work.on(new FolderMend(folder, spillway.clock()));
        }
    }

    /** For work that only reads. If a server runs on the folder, it goes through that server's broker. */
    <T> T onRunningOrExisting(Spillway spillway, Work<T> work) throws IOException {
        Path file = DataFolder.addresses(dir());
        if (kafka.isCluster() || Files.notExists(file) || !DataFolder.isInUse(dir())) {
            return onExisting(spillway, work);
        }
        List<String> addresses = Files.readAllLines(file);
        return onKafka(
                new ServerSettings.External(addresses.get(0), Map.of(), URI.create(addresses.get(1))),
                topicPrefix(),
                spillway.clock(),
                work);
    }

    String topicPrefix() {
        return kafka.topicPrefix();
    }

    private Path dir() {
        return Objects.requireNonNullElse(dataDir, Path.of("spillway-data"));
    }

    private <T> T on(Spillway spillway, Function<Path, DataFolder> opener, Work<T> work) throws IOException {
        String prefix = kafka.topicPrefix();
        if (kafka.isCluster()) {
            if (dataDir != null) {
                throw new InputException("give --data-dir or --bootstrap-servers, not both");
            }
            return onKafka(kafka.cluster(spillway), prefix, spillway.clock(), work);
        }
        Path dir = dir();
        try (DataFolder folder = opener.apply(dir);
                Installation installation = Installation.of(folder, prefix, spillway.clock())) {
            return work.on(installation);
        } catch (UnavailableException | KafkaException | RegistryUnavailableException e) {
            throw new IOException(
                    "The broker or the registry in " + dir + " failed. "
                            + ExceptionUtils.getRootCause(e).getMessage(),
                    e);
        }
    }

    private static <T> T onKafka(ServerSettings.External cluster, String prefix, Clock clock, Work<T> work)
            throws IOException {
        try (Installation installation =
                Installation.of(cluster.connection(), new RegistryClient(cluster.registry()), prefix, clock)) {
            return work.on(installation);
        } catch (UnavailableException | KafkaException e) {
            throw cluster.explain(e);
        } catch (RegistryUnavailableException | SchemaRefusedException e) {
            throw new StartupException("Cannot use the schema registry. " + e.getMessage(), e);
        }
    }
}
