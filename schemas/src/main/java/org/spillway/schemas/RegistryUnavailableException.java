package org.spillway.schemas;

import org.jspecify.annotations.Nullable;

/** The registry gave no usable answer. The record or schema in hand may be sound, so try again later. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RegistryUnavailableException(String message) {
        super(message);
    }

    public RegistryUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
