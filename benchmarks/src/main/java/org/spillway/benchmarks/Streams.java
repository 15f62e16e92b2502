package org.spillway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.spillway.server.startup.Server;

/** The time from a report on Kafka to the last of 200 streams, without a stalled reader and then with one. */
final class Streams {
    private static final int READERS = 200;
    private static final int ROUNDS = 100;

    private Streams() {}

    static void measure(Server server, PastReports past) throws IOException {
        List<Reader> readers = new ArrayList<>();
        for (int i = 0; i < READERS; i++) {
            readers.add(Reader.connect(server, 1 << 16));
        }
        rounds(readers, past);
        print(READERS + " streams", rounds(readers, past));
        Reader stalled = Reader.connect(server, 1024);
        long first = past.written();
        // The system's buffers take a good many reports before the server feels the stall.
        for (int i = 0; i < 4; i++) {
            rounds(readers, past);
        }
        print("with a stalled reader too", rounds(readers, past));
        System.out.printf(
                Locale.ROOT,
                "On waking, the stalled reader got %d of the %d reports, ending with the newest%n",
                stalled.readTo(past.written()),
                past.written() - first + 1);
        readers.add(stalled);
        for (Reader reader : readers) {
            reader.socket().close();
        }
    }

    private static Timings rounds(List<Reader> readers, PastReports past) throws IOException {
        Timings timings = new Timings();
        for (int i = 0; i < ROUNDS; i++) {
            long start = System.nanoTime();
            past.add();
            for (Reader reader : readers) {
                reader.readTo(past.written());
            }
            timings.since(start);
        }
        return timings;
    }

    private static void print(String what, Timings timings) {
        System.out.printf(
                Locale.ROOT,
                "%s, from Kafka to the last reader: median %.0f ms, 95th percentile %.0f ms, slowest %.0f ms%n",
                what,
                timings.median(),
                timings.quantile(0.95),
                timings.quantile(1));
    }

    private record Reader(Socket socket, BufferedReader lines) {

        static Reader connect(Server server, int buffer) throws IOException {
            Socket socket = new Socket();
            socket.setReceiveBufferSize(buffer);
            socket.setSoTimeout(30_000);
            socket.connect(
                    new InetSocketAddress(server.uri().getHost(), server.uri().getPort()));
            // HTTP/1.0 has no chunks to take apart.
            String request = "GET /api/v1/trials/" + PastReports.TRIAL + "/stream?view=closed HTTP/1.0\r\n"
                    + "Authorization: Bearer " + server.token() + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new Reader(socket, new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)));
        }

        /** Reads up to the report at a ledger offset, and says how many reports that took. */
        int readTo(long offset) throws IOException {
            int reports = 0;
            for (String line; (line = lines.readLine()) != null; ) {
                reports += line.equals("event: report") ? 1 : 0;
                if (line.contains("\"offset\":" + offset + ",")) {
                    return reports;
                }
            }
            throw new IOException("The stream ended before offset " + offset);
        }
    }
}
