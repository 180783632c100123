package org.neurolane.internal.kernels;

/** A device is missing or has failed. The message names it and the cause, and has no full stop. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }
}
