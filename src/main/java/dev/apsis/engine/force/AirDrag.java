package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Wgs84;
import org.jspecify.annotations.Nullable;

/** Drag, -(1/2) rho Cd (A / m) |w| w, where w is the velocity through air that turns with the Earth. */
final class AirDrag implements Force {
    private final Environment.Density density;
    private final EnvironmentCache cache;
    private final @Nullable Wobble wobble;
    /** Cd (A / m) / 2, scaled so that a density in kg/m^3 and a speed in km/s give km/s^2. */
    private final double factor;

    private final double massLossRate;

    /** The factor times the density, at the last place asked about. */
    private double resistance;

    private final double[] fixed = new double[3];
    private final double[] spin = new double[3];

    AirDrag(Forces.Drag drag, ForceContext context) {
        this.density = drag.atmosphere() instanceof Atmosphere.Exponential exponential
                ? new ExponentialDensity(exponential)
                : context.environment().nrlmsise00((Atmosphere.Nrlmsise00) drag.atmosphere());
        this.cache = context.cache();
        this.massLossRate = context.massLossRate();
        this.wobble = density instanceof ExponentialDensity ? new Wobble(cache) : null;
        this.factor = 500 * drag.cd() * drag.areaToMassM2Kg();
    }

    @Override
    public double enter(double t, boolean forward) {
        return density.enter(t, forward);
    }

    @Nullable
    Wobble wobble() {
        return wobble;
    }

    @Override
    public void add(double t, double[] state, double[] a) {
        cache.earthFixed(t, state, fixed);
        if (wobble != null) {
            wobble.remove(t, state, fixed);
        }
        cache.rotation().spinAt(t, spin);
        // A wild trial step is rejected by the integrator, and the atmosphere need not hear of it.
        boolean sane = Double.isFinite(fixed[0] + fixed[1] + fixed[2] + state[3] + state[4] + state[5]);
        double rho = sane ? density.at(t, fixed[0], fixed[1], fixed[2]) : Double.NaN;
        resistance = factor * rho / (1 - massLossRate * t);
        addAtSamePlace(t, state, a);
    }

    @Override
    public void addAtSamePlace(double t, double[] state, double[] a) {
        double wx = state[3] - (spin[1] * state[2] - spin[2] * state[1]);
        double wy = state[4] - (spin[2] * state[0] - spin[0] * state[2]);
        double wz = state[5] - (spin[0] * state[1] - spin[1] * state[0]);
        double k = resistance * Math.sqrt(wx * wx + wy * wy + wz * wz);
        a[0] -= k * wx;
        a[1] -= k * wy;
        a[2] -= k * wz;
    }

    private record ExponentialDensity(Atmosphere.Exponential model) implements Environment.Density {
        @Override
        public double enter(double t, boolean forward) {
            return forward ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double at(double t, double x, double y, double z) {
            double altitude = Wgs84.altitude(Math.sqrt(x * x + y * y), z);
            return model.densityKgM3() * Math.exp((model.altitudeKm() - altitude) / model.scaleHeightKm());
        }
    }
}
