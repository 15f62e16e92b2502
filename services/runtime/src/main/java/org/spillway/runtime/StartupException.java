package org.spillway.runtime;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Something could not start. The message is for the user, and needs no stack trace. */
public class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The innermost message of a chain of causes. */
    public static String reason(Throwable failure) {
        String reason = failure.toString();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            reason = Objects.requireNonNullElse(cause.getMessage(), reason);
        }
        return reason;
    }

    /** Some of the JDK's file exceptions give the path alone, and leave the reason to their type. */
    public static StartupException of(String what, IOException cause) {
        String reason = "";
        if (cause instanceof AccessDeniedException) {
            reason = ": permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = " is not a folder";
        } else if (cause instanceof NoSuchFileException) {
            reason = ": no such file or folder";
        }
        return new StartupException(
                what + " (" + cause.getMessage() + reason + "). Mend that, or choose another with --data-dir.", cause);
    }
}
