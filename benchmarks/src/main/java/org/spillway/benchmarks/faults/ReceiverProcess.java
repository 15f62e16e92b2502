package org.spillway.benchmarks.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/** A webhook's receiver that can be killed. It writes down each delivery's id before it answers. Its arguments are a file and a port. */
public final class ReceiverProcess {
    private ReceiverProcess() {}

    @SuppressWarnings("AddressSelection") // The host is a literal address.
    public static void main(String[] args) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(Ports.HOST, Integer.parseInt(args[1])), 0);
        server.createContext("/", exchange -> {
            FaultLog.append(
                    Path.of(args[0]),
                    exchange.getRequestHeaders().getFirst("webhook-id") + " "
                            + new String(exchange.getRequestBody().readAllBytes(), UTF_8) + "\n");
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
    }
}
