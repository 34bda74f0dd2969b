package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.numerics.Roots;
import dev.apsis.engine.orbit.Constants;
import java.util.function.DoubleUnaryOperator;

/**
 * How far a segment may reach, judged on the bare conic. The driver finds events exactly, but the part of a segment
 * beyond one is wasted, so segments end just past the events that can be foreseen.
 */
final class SegmentReach {
    /** The most that the direction turns between two looks at the shadow, in radians. */
    private static final double LOOK_RADIANS = 0.4;

    /** Below this degree the field's waves fade with the degree, and the tail shows them. */
    private static final int LEAST_WAVES = 12;

    private static final int WAVE_LOOKS = 12;
    /** A little past two nodes to a wave: the series' integral holds to that, though the series itself does not. */
    private static final double NODE_RADIANS = 3.6;

    /** On a round orbit it holds further; measured. */
    private static final double ROUND_NODE_RADIANS = 4.2;

    private final ReferenceConic conic;
    private final NodeForces forces;
    private final ForceModel model;
    /** A distance well below the stop altitude, and well away from the singularity at the centre. */
    private final double depth;
    /** The frequency of the fastest body's tide, which is twice that of its orbit, in rad/s. */
    private final double bodyRate;

    private final boolean byAngle;
    private final double nodeRadians;

    private final ConicPoint point = new ConicPoint();
    private final double[] none = new double[6];
    private final double[] state = new double[6];
    private final DoubleUnaryOperator clearance = this::clearance;
    private final DoubleUnaryOperator height;

    SegmentReach(Problem problem, ReferenceConic conic, NodeForces forces) {
        this.conic = conic;
        this.forces = forces;
        model = forces.model();
        double radius = problem.center().radiusKm();
        double floor = radius + problem.floorAltitudeKm();
        double deep = Math.max(0.01 * radius, 0.98 * floor - 0.004 * radius);
        depth = deep;
        boolean round = problem.center().hasGround() && problem.conic().eccentricity() < Settings.ROUND;
        nodeRadians = round ? ROUND_NODE_RADIANS : NODE_RADIANS;
        byAngle = problem.center().hasGround() && !problem.forces().steady();
        bodyRate = problem.forces().thirdBodies().isEmpty()
                ? 0
                : 4 * Math.PI / (Constants.DAY_S * Settings.fastestPlanetDays(problem));
        height = s -> conic.distance(s) - deep;
    }

    /**
     * The anomaly of a length that is given in the units in which lengths are planned. About the Earth they go with the
     * angle swept, since the field's waves do and a series converges slowest near the perigee. About the Sun the planets
     * set the length, and the units are the anomaly's own.
     */
    double anomalyOf(double units) {
        double h = units * unit(conic.r0);
        for (int round = 0; byAngle && round < 3; round++) {
            h = Math.copySign(Math.min(Math.abs(h), longest()), h);
            h *= Math.pow(Math.abs(units) / unitsOf(h), round == 0 ? 0.7 : 0.9);
        }
        return h;
    }

    /** The size of an anomaly in those units, by Simpson's rule. */
    double unitsOf(double h) {
        if (!byAngle) {
            return Math.abs(h);
        }
        return Math.abs(h) * (1 / unit(conic.r0) + 4 / unit(conic.distance(h / 2)) + 1 / unit(conic.distance(h))) / 6;
    }

    private double unit(double distance) {
        return byAngle ? Math.max(distance, depth) : 1;
    }

    /** Beyond this anomaly the transition matrix grows, and takes digits with it. */
    private double longest() {
        return conic.beta > 0 ? conic.revolution() : 2 / Math.sqrt(Math.abs(conic.beta));
    }

    /** Shortens an anomaly h to what the conic itself allows, or to a share of that. */
    double onConic(double h, double share) {
        double s = Math.copySign(Math.min(Math.abs(h), share * longest()), h);
        double periapsis = conic.periapsisDistance();
        if (periapsis < depth && conic.r0 > 1.001 * depth) {
            double nearest = Math.copySign(Math.min(Math.abs(s), Math.abs(conic.nextPeriapsis(Math.signum(h)))), h);
            double below = height.applyAsDouble(nearest);
            if (below < 0) {
                s = Roots.crossing(height, 0, conic.r0 - depth, nearest, below, 1e-9 * Math.abs(nearest));
            }
        }
        // An end state far nearer than the start is a difference of large numbers.
        while (periapsis < conic.r0 / 8 && conic.distance(s) < conic.r0 / 8) {
            s *= 0.8;
        }
        return s;
    }

    /**
     * Shortens h until a series of this degree can follow the shortest waves in the force: the gravity field's, or the
     * fastest body's. If the nodes are too far apart for a faint wave, the tail understates its error a thousandfold.
     */
    double resolving(double h, int degree) {
        boolean rippled = model.degreeAt(conic.periapsisDistance()) >= LEAST_WAVES;
        if (!rippled && bodyRate * Math.abs(conic.time(h)) < degree) {
            return h;
        }
        double s = h;
        for (double crowding = crowding(s, degree); crowding > 1; crowding = crowding(s, degree)) {
            s *= Math.max(0.7, 0.97 / crowding);
        }
        return s;
    }

    /** The most radians of a wave that fall between two nodes, over the most that are allowed. */
    private double crowding(double h, int degree) {
        double most = 0;
        for (int look = 1; look < WAVE_LOOKS; look++) {
            double angle = Math.PI * look / WAVE_LOOKS;
            double r = conic.distance(h * (1 - Math.cos(angle)) / 2);
            double speed = Math.sqrt(Math.max(0, 2 * conic.mu / r - conic.beta));
            most = Math.max(most, Math.max(model.degreeAt(r) * speed, bodyRate * r) * Math.sin(angle));
        }
        return most * Math.abs(h) * Math.PI / (2 * degree * nodeRadians);
    }

    /** Shortens h to end just past the next edge of the shadow. One that is missed costs only time. */
    double beforeShadowEdge(double h) {
        if (model.edges() == 0) {
            return h;
        }
        // The edge just crossed is still at hand, so the first look is a little way off.
        double s = 0;
        double inside = 0;
        double stride = 1e-4;
        double r = conic.r0;
        while (s != h) {
            double turn = stride / Math.sqrt(Math.max(conic.mu / r, 2 * conic.mu / r - conic.beta));
            double next = Math.abs(h - s) <= turn ? h : s + Math.copySign(turn, h);
            double there = clearance(next);
            if (there <= 0 && inside > 0) {
                double edge = Roots.crossing(clearance, s, inside, next, there, 1e-4 * Math.abs(next));
                // The margin covers the perturbations, which hardly act in the short time that a penumbra takes.
                return Math.copySign(Math.min(Math.abs(h), Math.abs(edge) * (model.rough() ? 1.002 : 1.01)), h);
            }
            s = next;
            inside = there;
            r = point.r;
            stride = model.rough() ? Math.min(LOOK_RADIANS, 12 * stride) : LOOK_RADIANS;
        }
        return h;
    }

    private double clearance(double s) {
        conic.locate(s, point);
        conic.state(point, none, state);
        double least = Double.POSITIVE_INFINITY;
        for (int edge = 0; edge < model.edges(); edge++) {
            least = Math.min(least, model.clearance(edge, forces.time(point), state));
        }
        return least;
    }
}
