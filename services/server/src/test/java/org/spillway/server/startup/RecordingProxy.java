package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands between a browser and the test's own server. It records every byte either way, and can cut the line. */
final class RecordingProxy implements AutoCloseable {
    private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getByName(ServerSettings.LOOPBACK));
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<StringBuffer> requests = new CopyOnWriteArrayList<>();
    private final List<StringBuffer> answers = new CopyOnWriteArrayList<>();
    private volatile boolean cut;

    RecordingProxy(URI server) throws IOException {
        inBackground(() -> {
            while (!door.isClosed()) {
                Socket browser = door.accept();
                sockets.add(browser);
                if (cut) {
                    browser.close();
                } else {
                    Socket upstream = new Socket(server.getHost(), server.getPort());
                    inBackground(() -> copy(browser, upstream, requests));
                    inBackground(() -> copy(upstream, browser, answers));
                }
            }
        });
    }

    String address() {
        return "http://" + ServerSettings.LOOPBACK + ":" + door.getLocalPort() + "/";
    }

    String requests() {
        return String.join("\n", requests);
    }

    String answers() {
        return String.join("\n", answers);
    }

    void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    void mend() {
        cut = false;
    }

    private void copy(Socket from, Socket to, List<StringBuffer> records) throws IOException {
        StringBuffer record = new StringBuffer();
        records.add(record);
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
                String text = new String(buffer, 0, n, ISO_8859_1);
                record.append(text);
                // A compressed answer could not be searched.
                String plain = records == requests ? text.replace("Accept-Encoding:", "Unused-Encoding:") : text;
                to.getOutputStream().write(plain.getBytes(ISO_8859_1));
            }
        }
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // The line has closed.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        door.close();
        cut();
    }

    private interface Work {
        void run() throws IOException;
    }
}
