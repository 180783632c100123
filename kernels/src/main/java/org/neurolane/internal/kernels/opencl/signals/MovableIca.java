package org.neurolane.internal.kernels.opencl.signals;

import java.util.function.Function;
import java.util.function.Supplier;
import org.neurolane.internal.kernels.DeviceException;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Fleet;
import org.neurolane.internal.kernels.signals.IcaSession;

/** An ICA session that moves elsewhere if its device fails. The rotation is the caller's, so nothing is lost. */
final class MovableIca implements IcaSession {
    private final Fleet fleet;
    private final Supplier<IcaSession> start;
    private IcaSession session;

    MovableIca(Fleet fleet, Function<Device, IcaSession> onDevice, Supplier<IcaSession> onHost) {
        this.fleet = fleet;
        start = () -> fleet.run("ica", onDevice, onHost);
        session = start.get();
    }

    @Override
    public double[] step(double[] rotation) {
        return attempt(current -> current.step(rotation));
    }

    @Override
    public double[] objective(double[] rotation) {
        return attempt(current -> current.objective(rotation));
    }

    @Override
    public Approach approach(double[] rotation, int mostIterations, double tolerance) {
        return attempt(current -> current.approach(rotation, mostIterations, tolerance));
    }

    private <T> T attempt(Function<IcaSession, T> call) {
        while (session instanceof DeviceIca onDevice) {
            try {
                return call.apply(onDevice);
            } catch (DeviceException failure) {
                fleet.fail(onDevice.device(), failure);
                close();
                session = start.get();
            }
        }
        return call.apply(session);
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (DeviceException failure) {
            fleet.fail(((DeviceIca) session).device(), failure);
        }
    }
}
