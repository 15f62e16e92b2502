package org.spillway.runtime.embedded;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.spillway.runtime.ListenPorts;
import org.spillway.runtime.StartupException;

/** A small registry of Avro schemas in this process, on loopback, that Confluent's clients can use. */
public final class EmbeddedRegistry implements AutoCloseable {
    static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final String FLAG = "--registry-port";

    private final Javalin server;
    private final URI uri;

    private EmbeddedRegistry(Javalin server) {
        this.server = server;
        this.uri = URI.create("http://" + ListenPorts.HOST + ":" + server.port());
    }

    /**
     * Returns once the registry serves clients.
     *
     * @param dir where it keeps its schemas from one start to the next
     * @param port the port, or 0 for any free one
     * @throws StartupException if the port or the folder cannot be used
     */
    public static EmbeddedRegistry start(Path dir, int port) {
        // Javalin would log an error of its own before failing on a port in use.
        ListenPorts.freePort(port, FLAG);
        RegistryFile store = RegistryFile.open(dir);
        Javalin server = Javalin.create(config -> configure(config, store));
        try {
            return new EmbeddedRegistry(server.start(ListenPorts.HOST, port));
        } catch (JavalinException e) {
            throw ListenPorts.refused(port, FLAG, e);
        }
    }

    public URI uri() {
        return uri;
    }

    @Override
    public void close() {
        server.stop();
    }

    private static void configure(JavalinConfig config, RegistryFile store) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        QueuedThreadPool threads = new QueuedThreadPool(16, 2);
        threads.setName("registry");
        config.jetty.threadPool = threads;
        new RegistryRoutes(store).addTo(config.routes);
        config.routes.exception(RegistryException.class, EmbeddedRegistry::refuse);
        config.routes.exception(
                HttpResponseException.class,
                (e, http) -> refuse(new RegistryException(e.getStatus(), String.valueOf(e.getMessage())), http));
    }

    private static void refuse(RegistryException refusal, Context http) {
        http.status(refusal.status())
                .json(Map.of("error_code", refusal.code(), "message", String.valueOf(refusal.getMessage())))
                .contentType(CONTENT_TYPE);
    }
}
