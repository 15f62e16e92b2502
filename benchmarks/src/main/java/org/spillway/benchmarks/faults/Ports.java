package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Ports that a server keeps through its restarts. They lie below the range that the system gives to clients. */
final class Ports {
    static final String HOST = "127.0.0.1";

    private final Set<Integer> given = new HashSet<>();

    int next() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            if (given.add(port) && isFree(port)) {
                return port;
            }
        }
    }

    @SuppressWarnings("AddressSelection") // The host is a literal address.
    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(HOST, port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
