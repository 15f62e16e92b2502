package org.spillway.cli.client;

/** The server refused a request, failed, or could not be reached. The message is for the user. */
public final class ServerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    ServerException(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The HTTP status, or 0 if there was no answer that could be used. */
    public int status() {
        return status;
    }

    /** True if the request was at fault, and not the server. */
    public boolean isRefusal() {
        return status >= 400 && status < 500;
    }
}
