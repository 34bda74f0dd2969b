package dev.apsis.engine.force;

import java.util.List;

/**
 * An environment whose time zero lies elsewhere, for an arc that begins after the epoch or before it, or whose bodies are
 * displaced, for a checking run.
 */
record ShiftedEnvironment(Environment source, double shift, double displacementKm) implements Environment {
    /** The direction of the displacement, which is along no axis and out of the ecliptic. */
    private static final double[] ASKEW = {0.62, 0.35, 0.70};

    @Override
    public double origin() {
        return source.origin() + shift;
    }

    @Override
    public double mu(Body body) {
        return source.mu(body);
    }

    @Override
    public Positions positions(List<Body> bodies) {
        Positions unshifted = source.positions(bodies);
        return new Positions() {
            @Override
            public void at(double t, double[] positions) {
                unshifted.at(shift + t, positions);
                for (int i = 0; displacementKm != 0 && i < 3 * bodies.size(); i += 3) {
                    positions[i] += displacementKm * ASKEW[0];
                    positions[i + 1] += displacementKm * ASKEW[1];
                    positions[i + 2] += displacementKm * ASKEW[2];
                }
            }

            @Override
            public void velocitiesAt(double t, double[] velocities) {
                unshifted.velocitiesAt(shift + t, velocities);
            }
        };
    }

    @Override
    public EarthRotation earthRotation() {
        EarthRotation unshifted = source.earthRotation();
        return new EarthRotation() {
            @Override
            public void matrixAt(double t, double[] matrix) {
                unshifted.matrixAt(shift + t, matrix);
            }

            @Override
            public void spinAt(double t, double[] spin) {
                unshifted.spinAt(shift + t, spin);
            }
        };
    }

    @Override
    public Tides solidTides(TideSystem system) {
        Tides unshifted = source.solidTides(system);
        return (t, coefficients) -> unshifted.at(shift + t, coefficients);
    }

    @Override
    public Density nrlmsise00(Atmosphere.Nrlmsise00 model) {
        Density unshifted = source.nrlmsise00(model);
        return new Density() {
            private double jump = Double.NaN;

            @Override
            public double enter(double t, boolean forward) {
                // Shifting a jump's time there and back could round it into the piece that it ends.
                jump = unshifted.enter(t == jump - shift ? jump : shift + t, forward);
                return jump - shift;
            }

            @Override
            public double at(double t, double x, double y, double z) {
                return unshifted.at(shift + t, x, y, z);
            }
        };
    }
}
