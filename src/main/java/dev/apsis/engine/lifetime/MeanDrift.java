package dev.apsis.engine.lifetime;

import static dev.apsis.engine.lifetime.Equinoctial.F;
import static dev.apsis.engine.lifetime.Equinoctial.G;
import static dev.apsis.engine.lifetime.Equinoctial.H;
import static dev.apsis.engine.lifetime.Equinoctial.K;
import static dev.apsis.engine.lifetime.Equinoctial.P;
import static dev.apsis.engine.lifetime.Equinoctial.SIZE;

import dev.apsis.engine.orbit.Constants;

/**
 * Moves the mean elements under every force but drag, by Lawson's form of the classical Runge-Kutta method. The steady
 * turning of the node and the periapsis under J2 is applied exactly, and only the rest is integrated, so a step of a
 * week does not wear down the eccentricity or the inclination.
 */
final class MeanDrift {
    /** Past this semi-major axis a, or this a e, the Moon's tide moves the orbit by tens of metres. Both are in km. */
    private static final double LUNAR_AXIS_KM = 9000;

    private static final double LUNAR_FOCUS_KM = 500;

    /** A quarter of the fortnight in which the Moon's tide repeats. */
    private static final double LUNAR_STEP_S = 3.3 * Constants.DAY_S;

    /** The rates are sampled each half step, which must stay well under that fortnight in a low orbit too. */
    private static final double LONGEST_STEP_S = 11 * Constants.DAY_S;

    /** How long a fast motion of the periapsis is remembered. It returns within a fortnight. */
    private static final double MEMORY_S = 20 * Constants.DAY_S;

    private static final double[] STAGE_TIMES = {0, 0.5, 0.5, 1};
    private static final double[] STAGE_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    private final AveragedForces forces;
    private final Equinoctial point;
    private final double oblateness;
    private final Resolution resolution;
    private final double[] stage = new double[SIZE];
    private final double[] rates = new double[SIZE];
    private final double[] change = new double[SIZE];
    private double periapsisSpeed;

    /** The oblateness is J2 R^2, in km^2. */
    MeanDrift(AveragedForces forces, Equinoctial point, double oblateness, Resolution resolution) {
        this.forces = forces;
        this.point = point;
        this.oblateness = oblateness;
        this.resolution = resolution;
    }

    /** Moves the elements from one time to another. */
    void advance(double[] x, double from, double to) {
        int steps = (int) Math.max(1, Math.ceil(Math.abs(to - from) / longestStep(x) - 1e-9));
        for (int i = 0; i < steps; i++) {
            step(x, from + (to - from) * i / steps, (to - from) / steps);
        }
    }

    /** The longest step that follows the orbit's turning and the Moon, in seconds. */
    double longestStep(double[] x) {
        double fastest = Math.max(Math.abs(nodeRate(x)), Math.abs(argumentRate(x)));
        double a = Equinoctial.semiMajorAxis(x);
        boolean tidal = a > LUNAR_AXIS_KM || a * Equinoctial.eccentricity(x) > LUNAR_FOCUS_KM;
        double lunar = tidal ? LUNAR_STEP_S : LONGEST_STEP_S;
        return Math.min(resolution.stepScale() * lunar, resolution.turnPerStep() / fastest);
    }

    /** The fastest that the periapsis has lately risen or sunk, in km/s. */
    double periapsisSpeed() {
        return periapsisSpeed;
    }

    /** The first-order rate of the node, in rad/s. */
    double nodeRate(double[] x) {
        return -turnRate(x) * Equinoctial.cosInclination(x);
    }

    /** The first-order rate of the argument of periapsis, in rad/s. */
    double argumentRate(double[] x) {
        double cos = Equinoctial.cosInclination(x);
        return turnRate(x) * (5 * cos * cos - 1) / 2;
    }

    private double turnRate(double[] x) {
        return 3 * Math.PI / point.period(x) * oblateness / (x[P] * x[P]);
    }

    private void step(double[] x, double t, double h) {
        double node = nodeRate(x);
        double apsis = node + argumentRate(x);
        periapsisSpeed *= Math.exp(-Math.abs(h) / MEMORY_S);
        for (int s = 0; s < STAGE_TIMES.length; s++) {
            double elapsed = STAGE_TIMES[s] * h;
            for (int i = 0; i < SIZE; i++) {
                stage[i] = x[i] + elapsed * rates[i];
            }
            turn(stage, apsis * elapsed, node * elapsed);
            forces.rates(t + elapsed, stage, rates);
            notePeriapsisSpeed();
            rates[F] += apsis * stage[G];
            rates[G] -= apsis * stage[F];
            rates[H] += node * stage[K];
            rates[K] -= node * stage[H];
            turn(rates, -apsis * elapsed, -node * elapsed);
            for (int i = 0; i < SIZE; i++) {
                change[i] = (s == 0 ? 0 : change[i]) + STAGE_WEIGHTS[s] * h * rates[i];
            }
        }
        for (int i = 0; i < SIZE; i++) {
            x[i] += change[i];
        }
        turn(x, apsis * h, node * h);
    }

    private void notePeriapsisSpeed() {
        double e = Equinoctial.eccentricity(stage);
        double eRate = e == 0 ? 0 : (stage[F] * rates[F] + stage[G] * rates[G]) / e;
        double speed = (rates[P] - stage[P] * eRate / (1 + e)) / (1 + e);
        periapsisSpeed = Math.max(periapsisSpeed, Math.abs(speed));
    }

    private static void turn(double[] x, double apsisAngle, double nodeAngle) {
        turnPair(x, F, apsisAngle);
        turnPair(x, H, nodeAngle);
    }

    private static void turnPair(double[] x, int first, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double along = x[first];
        x[first] = cos * along - sin * x[first + 1];
        x[first + 1] = sin * along + cos * x[first + 1];
    }
}
