package org.spillway.services.embedded;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Locale;

/** Ports on the loopback interface. The embedded servers have no authentication, so they listen nowhere else. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    /** The port if it is free now, or any free port for 0. The flag is the option that sets it. */
    @SuppressWarnings("AddressSelection") // The host is a literal address.
    static int freePort(int port, String flag) {
        if (port < 0 || port > 65_535) {
            throw new StartupException(flag + " is " + port + "; expected 1 to 65535, or 0 for any free port.");
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(HOST, port));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw refused(port, flag, e);
        }
    }

    static StartupException refused(int port, String flag, Exception cause) {
        String reason = StartupException.reason(cause);
        String what = reason.toLowerCase(Locale.ROOT).contains("in use")
                ? " is already in use"
                : " cannot be opened (" + reason + ")";
        return new StartupException(
                "Port " + port + what + ". Choose another with " + flag + ", or 0 for any free port.", cause);
    }

    static boolean failedToBind(Throwable failure) {
        return failure instanceof BindException || (failure.getCause() != null && failedToBind(failure.getCause()));
    }
}
