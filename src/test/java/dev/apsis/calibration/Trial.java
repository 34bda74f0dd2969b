package dev.apsis.calibration;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.List;

/** A random problem of the calibration study. The seed alone decides it. */
public record Trial(int seed, Kind kind, Epoch epoch, Problem problem, double accuracyM) {
    private static final double YEAR = 365.25 * 86_400;
    private static final double EARTH_RADIUS = Center.EARTH.radiusKm();
    private static final List<Double> ZONALS =
            List.of(1.08262668e-3, -2.53265649e-6, -1.61962159e-6, -2.27296083e-7, 5.40681239e-7);
    private static final List<Body> PLANETS = List.of(
            Body.JUPITER, Body.SATURN, Body.EARTH_MOON, Body.VENUS, Body.URANUS, Body.NEPTUNE, Body.MARS, Body.MERCURY);

    /** The families of orbit, which are drawn in turn. */
    public enum Kind {
        LOW,
        LOW_LONG,
        ECCENTRIC,
        HIGH,
        ECCENTRIC_LONG,
        ESCAPE,
        DECAYING,
        COMET,
        ASTEROID,
        OPEN_COMET
    }

    public static Trial draw(int seed) {
        Dice dice = new Dice(0x5EED_0000L + seed);
        Kind kind = Kind.values()[seed % Kind.values().length];
        boolean solar = kind.compareTo(Kind.COMET) >= 0;
        PhysicalData data = PhysicalData.bundled();
        Epoch epoch = data.time().parse("2005-01-01", TimeScale.TT).plus(Math.rint(dice.between(0, 15 * YEAR)));
        JobData job = data.forSpan(epoch, 0);
        Forces forces = solar ? solarForces(dice, job) : earthForces(dice, job, kind);
        double mu = forces.gravity().mu();
        Elements elements = orbit(dice, kind);
        State state = elements.toState(mu);
        double span = span(dice, kind, new Conic(state, mu).period());
        double duration = kind != Kind.DECAYING && dice.chance(0.35) ? -span : span;
        Center center = solar ? Center.SUN : Center.EARTH;
        Environment environment = data.forSpan(epoch, duration).environment(center, forces);
        Problem problem = new Problem(state, center, duration, forces, environment, forces.drag() == null ? 0 : 100);
        return new Trial(seed, kind, epoch, problem, dice.logBetween(solar ? 1 : 0.01, 1000));
    }

    private static Elements orbit(Dice dice, Kind kind) {
        double e = switch (kind) {
            case LOW, LOW_LONG, HIGH -> dice.chance(0.1) ? 0 : dice.logBetween(1e-4, 0.1);
            case DECAYING -> dice.logBetween(1e-4, 0.01);
            case ECCENTRIC, ECCENTRIC_LONG -> dice.between(0.1, 0.9);
            case ASTEROID -> dice.between(0, 0.4);
            case COMET -> 1 - dice.logBetween(0.002, 0.6);
            case ESCAPE, OPEN_COMET -> dice.chance(0.2) ? 1 : 1 + dice.logBetween(1e-3, 2);
        };
        double periapsis = switch (kind) {
            case LOW, LOW_LONG -> EARTH_RADIUS + dice.between(380, 1400);
            case DECAYING -> EARTH_RADIUS + dice.between(150, 260);
            case ECCENTRIC, ECCENTRIC_LONG, ESCAPE -> EARTH_RADIUS + dice.logBetween(400, 8000);
            case HIGH -> dice.logBetween(15_000, 60_000);
            case ASTEROID -> Center.AU_KM * dice.between(0.7, 3);
            case COMET, OPEN_COMET -> Center.AU_KM * dice.logBetween(0.2, 4);
        };
        double inclination =
                dice.chance(0.15) ? dice.pick(List.of(0.0, Math.PI / 2, Math.PI)) : dice.between(0, Math.PI);
        double farthest = e < 0.9 ? Math.PI : 0.85 * Math.acos(-1 / Math.max(1, e));
        return new Elements(
                periapsis, e, inclination, dice.between(0, 7), dice.between(0, 7), dice.between(-farthest, farthest));
    }

    private static double span(Dice dice, Kind kind, double period) {
        return switch (kind) {
            case LOW, DECAYING -> period * dice.logBetween(0.3, 30);
            case ECCENTRIC, HIGH -> period * dice.logBetween(0.3, 40);
            case LOW_LONG, ECCENTRIC_LONG -> period * dice.logBetween(30, 600);
            case ESCAPE -> dice.logBetween(3000, 1e6);
            case COMET, ASTEROID, OPEN_COMET -> YEAR * dice.logBetween(0.5, 30);
        };
    }

    private static Forces earthForces(Dice dice, JobData job, Kind kind) {
        boolean lasting = kind == Kind.LOW_LONG || kind == Kind.ECCENTRIC_LONG;
        int degree = (int) dice.logBetween(2, 37);
        Forces forces = Forces.of(
                dice.chance(lasting ? 0.85 : 0.2)
                        ? new Gravity.Zonal(Gravity.EARTH_MU, EARTH_RADIUS, ZONALS.subList(0, (int) dice.between(1, 6)))
                        : job.gravity("egm96", lasting ? 4 : degree, dice.chance(0.2) ? 0 : lasting ? 4 : degree));
        if (dice.chance(lasting ? 0.15 : 0.6)) {
            forces = forces.withThirdBodies(dice.chance(0.8) ? List.of(Body.SUN, Body.MOON) : List.of(Body.SUN));
        }
        if (dice.chance(lasting ? 0.1 : 0.5)) {
            Forces.Shadow shadow =
                    dice.chance(0.5) ? Forces.Shadow.CONICAL : dice.pick(List.of(Forces.Shadow.values()));
            forces = forces.with(new Forces.RadiationPressure(1.5, dice.logBetween(0.003, 1), shadow));
        }
        if (kind == Kind.DECAYING || kind != Kind.HIGH && dice.chance(kind == Kind.LOW ? 0.6 : 0.25)) {
            Atmosphere air = lasting || dice.chance(0.3)
                    ? new Atmosphere.Exponential(3e-12, 400, kind == Kind.DECAYING ? 35 : 60)
                    : new Atmosphere.Nrlmsise00(
                            new Atmosphere.SpaceWeather(dice.between(70, 220), dice.between(4, 40)));
            forces = forces.with(new Forces.Drag(air, 2.2, dice.logBetween(0.001, lasting ? 0.005 : 0.05)));
        }
        return dice.chance(0.15) ? forces.withRelativity() : forces;
    }

    private static Forces solarForces(Dice dice, JobData job) {
        Forces forces = Forces.of(new Gravity.PointMass(job.sunMu())).withThirdBodies(PLANETS.subList(0, (int)
                dice.between(1, PLANETS.size() + 1)));
        if (dice.chance(0.3)) {
            forces = forces.with(
                    new Forces.Outgassing(dice.between(0, 1e-8), dice.between(-2e-9, 2e-9), dice.between(-1e-9, 1e-9)));
        }
        if (dice.chance(0.15)) {
            forces = forces.with(new Forces.RadiationPressure(1.3, dice.logBetween(1e-4, 0.1), Forces.Shadow.NONE));
        }
        return dice.chance(0.4) ? forces.withRelativity() : forces;
    }
}
