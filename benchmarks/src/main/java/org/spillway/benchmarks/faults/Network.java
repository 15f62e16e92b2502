package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Relays every connection to the suite's own Kafka nodes, on loopback, and can cut one of the suite's processes off. */
final class Network implements AutoCloseable {
    private final List<ServerSocket> listeners = new CopyOnWriteArrayList<>();
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable ServerProcess isolated;

    @SuppressWarnings("AddressSelection") // The host is a literal address.
    void relay(Quorum.Route route, ServerProcess target) {
        try {
            ServerSocket listener = new ServerSocket();
            listener.bind(new InetSocketAddress(Ports.HOST, route.advertised()));
            listeners.add(listener);
            threads.execute(() -> {
                while (!listener.isClosed()) {
                    accept(listener, route.own(), target);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("AddressSelection") // The same.
    private void accept(ServerSocket listener, int port, ServerProcess target) {
        Link link = null;
        try {
            link = new Link(listener.accept(), new Socket(), target);
            link.server.connect(new InetSocketAddress(Ports.HOST, port));
            links.add(link);
            ServerProcess away = isolated;
            if (away != null) {
                link.cutIf(away, localPorts(away));
            }
            link.start();
        } catch (IOException e) {
            if (link != null) {
                link.close();
            }
        }
    }

    /** Nothing reaches it or leaves it, and no one is told. What was sent meanwhile arrives when the split ends. */
    void isolate(ServerProcess node) {
        isolated = node;
        Set<Integer> ports = localPorts(node);
        links.forEach(link -> link.cutIf(node, ports));
    }

    void heal() {
        isolated = null;
    }

    /** The ports of a process's own connections. */
    private static Set<Integer> localPorts(ServerProcess node) {
        Path process = Path.of("/proc", Long.toString(node.pid()));
        Set<String> sockets = new HashSet<>();
        for (File descriptor : requireNonNull(process.resolve("fd").toFile().listFiles())) {
            try {
                sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (IOException closedMeanwhile) {
                sockets.remove("");
            }
        }
        Set<Integer> ports = new HashSet<>();
        for (String table : List.of("net/tcp", "net/tcp6")) {
            try {
                for (String line : Files.exists(process.resolve(table))
                        ? Files.readAllLines(process.resolve(table))
                        : List.<String>of()) {
                    String[] fields = line.strip().split("\\s+", -1);
                    if (sockets.contains("socket:[" + fields[9] + "]")) {
                        ports.add(Integer.parseInt(fields[1].substring(fields[1].indexOf(':') + 1), 16));
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ports;
    }

    @Override
    public void close() {
        heal();
        listeners.forEach(Network::close);
        links.forEach(Link::close);
        threads.shutdownNow();
    }

    private static void close(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Link {
        final Socket client;
        final Socket server;
        private final ServerProcess target;
        private volatile @Nullable ServerProcess cutWith;

        Link(Socket client, Socket server, ServerProcess target) {
            this.client = client;
            this.server = server;
            this.target = target;
        }

        /** A node still reaches itself. */
        void cutIf(ServerProcess away, Set<Integer> itsPorts) {
            cutWith = target.equals(away) != itsPorts.contains(client.getPort()) ? away : null;
        }

        void start() {
            threads.execute(() -> copy(client, server));
            threads.execute(() -> copy(server, client));
        }

        private void copy(Socket from, Socket to) {
            byte[] buffer = new byte[1 << 16];
            try {
                to.setTcpNoDelay(true);
                for (int read = 0; read >= 0; read = from.getInputStream().read(buffer)) {
                    while (cutWith != null && Objects.equals(cutWith, isolated)) {
                        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
                    }
                    to.getOutputStream().write(buffer, 0, read);
                }
                close();
            } catch (IOException e) {
                close();
            }
        }

        void close() {
            links.remove(this);
            Network.close(client);
            Network.close(server);
        }
    }
}
