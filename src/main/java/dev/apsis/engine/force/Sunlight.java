package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;

/**
 * Radiation pressure, and the Earth's shadow. The force is smooth within each region (lit, penumbra, umbra), so the
 * region is held until the driver finds an edge and crosses it: a step never feels the edge that it steps over.
 */
final class Sunlight implements Force {
    /** 4.56e-6 N/m^2 at 1 au, scaled so that m^2/kg over km^2 gives km/s^2. */
    private static final double PRESSURE = 4.56e-9 * Center.AU_KM * Center.AU_KM;

    private final Forces.Shadow shadow;
    private final double strength;
    private final double massLossRate;
    private final boolean fromCentre;
    private final ShadowCone cone;
    private Region region = Region.LIT;
    private double fraction = 1;
    private boolean frozen;

    /** The inner region is the umbra, or beyond its tip the zone where the Earth is wholly on the Sun's disc. */
    private enum Region {
        LIT,
        PARTIAL,
        INNER
    }

    Sunlight(Forces.RadiationPressure srp, ForceContext context) {
        this.fromCentre = context.center().shines();
        this.shadow = fromCentre ? Forces.Shadow.NONE : srp.shadow();
        this.strength = PRESSURE * srp.cr() * srp.areaToMassM2Kg();
        this.massLossRate = context.massLossRate();
        this.cone = new ShadowCone(context.environment());
    }

    boolean shadowed() {
        return shadow != Forces.Shadow.NONE;
    }

    boolean sharp() {
        return shadow == Forces.Shadow.LINE_OF_SIGHT;
    }

    /** Whether the lit fraction is changing. It goes as the 3/2 power of the time from each edge. */
    boolean rough() {
        return region == Region.PARTIAL;
    }

    /** While frozen, the penumbra keeps the lit fraction that it last had. */
    void freeze(boolean freeze) {
        frozen = freeze;
    }

    /** Finds the region that holds a state. */
    void locate(double t, double[] state) {
        if (shadowed()) {
            cone.look(t, state);
            if (edge(1) >= 0) {
                region = Region.LIT;
            } else {
                region = shadow == Forces.Shadow.CONICAL && edge(-1) > 0 ? Region.PARTIAL : Region.INNER;
            }
        }
    }

    /** How many edges bound the current region. */
    int edges() {
        return !shadowed() ? 0 : region == Region.PARTIAL ? 2 : 1;
    }

    /** Positive within the current region and zero on the given edge of it: a difference of cosines. */
    double clearance(int edge, double t, double[] state) {
        cone.look(t, state);
        return switch (region) {
            case LIT -> edge(1);
            case PARTIAL -> edge == 0 ? -edge(1) : edge(-1);
            case INNER -> -edge(-1);
        };
    }

    /** Passes into the region beyond an edge. */
    void cross(int edge) {
        if (region == Region.PARTIAL) {
            region = edge == 0 ? Region.LIT : Region.INNER;
        } else if (shadow == Forces.Shadow.CONICAL) {
            region = Region.PARTIAL;
        } else {
            region = region == Region.LIT ? Region.INNER : Region.LIT;
        }
    }

    @Override
    public boolean readsVelocity() {
        return false;
    }

    @Override
    public void add(double t, double[] state, double[] a) {
        double x = state[0];
        double y = state[1];
        double z = state[2];
        double lit = litFraction(t, state);
        if (lit == 0) {
            return;
        }
        if (!fromCentre) {
            double[] s = cone.sunAt(t);
            x -= s[0];
            y -= s[1];
            z -= s[2];
        }
        double d2 = x * x + y * y + z * z;
        double k = lit * strength / (d2 * Math.sqrt(d2) * (1 - massLossRate * t));
        a[0] += k * x;
        a[1] += k * y;
        a[2] += k * z;
    }

    private double litFraction(double t, double[] state) {
        if (region == Region.LIT) {
            return 1;
        }
        if (region == Region.INNER) {
            // The umbra is over a million km long.
            double r2 = state[0] * state[0] + state[1] * state[1] + state[2] * state[2];
            if (r2 < 1e12 || shadow == Forces.Shadow.LINE_OF_SIGHT) {
                return 0;
            }
            cone.look(t, state);
            return cone.litWhenCentred();
        }
        if (!frozen) {
            cone.look(t, state);
            fraction = cone.lit();
        }
        return fraction;
    }

    private double edge(int side) {
        return cone.edge(shadow == Forces.Shadow.LINE_OF_SIGHT ? 0 : side);
    }
}
