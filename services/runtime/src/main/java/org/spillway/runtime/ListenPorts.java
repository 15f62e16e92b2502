package org.spillway.runtime;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Locale;

/** Ports to listen on. The embedded servers have no authentication, so they listen on the loopback interface alone. */
public final class ListenPorts {
    public static final String HOST = "127.0.0.1";

    private ListenPorts() {}

    /** The port if it is free now, or any free port for 0. The flag is the option that sets it. */
    public static int freePort(int port, String flag) {
        return freePort(HOST, port, flag);
    }

    /** The same on any of this machine's addresses. */
    @SuppressWarnings("AddressSelection") // The server that follows picks the same address.
    public static int freePort(String host, int port, String flag) {
        if (port < 0 || port > 65_535) {
            throw new StartupException(flag + " is " + port + "; expected 1 to 65535, or 0 for any free port.");
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(host, port));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw refused(host, port, flag, e);
        }
    }

    public static StartupException refused(int port, String flag, Exception cause) {
        return refused(HOST, port, flag, cause);
    }

    public static StartupException refused(String host, int port, String flag, Exception cause) {
        String reason = StartupException.reason(cause);
        String what = reason.toLowerCase(Locale.ROOT).contains("in use")
                ? " is already in use"
                : " cannot be opened (" + reason + ")";
        boolean usual = host.equals(HOST);
        return new StartupException(
                "Port " + port + (usual ? "" : " of " + host) + what + ". Choose another with " + flag
                        + ", or 0 for any free port" + (usual ? "." : ", or check --host."),
                cause);
    }

    public static boolean failedToBind(Throwable failure) {
        return failure instanceof BindException || (failure.getCause() != null && failedToBind(failure.getCause()));
    }
}
