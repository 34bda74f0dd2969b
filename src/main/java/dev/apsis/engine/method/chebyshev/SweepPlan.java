package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.method.chebyshev.NodeSweep.Detail;

/**
 * Decides what each sweep of a segment evaluates, and when to stop. It learns from one segment for the next. All changes
 * and errors are relative, and the strength of the costly forces is how far they move the nodes in all.
 */
final class SweepPlan {
    private static final int MOST_SWEEPS = 40;

    /** A sweep's change below this is too near rounding to tell how much sweeps gain. */
    private static final double MEASURABLE = 1e-15;

    /** Passes stop at this share of what the next sweep is expected to change. */
    private static final double PASS_SHARE = 0.05;

    /** After a rough sweep they stop at this share of the strength, which is under what that sweep left out. */
    private static final double ROUGH_PASS_SHARE = 0.01;

    private final NodeForces forces;
    private final NodeSweep sweeper;
    private final SweepGain gain = new SweepGain();

    // What the last segment showed: its strength, that for each unit of anomaly, and its second sweep's change.
    private double lastStrength;
    private double strengthPerAnomaly;
    private double lastSecondChange;

    private int degree;
    private double anomaly;
    private double pathKm;
    private double heldTolerance;
    private boolean seeded;
    private int sweep;
    private double strength;
    private double change;
    private double unswept;

    // How far the nodes have moved since the high degrees were evaluated, and since the density was.
    private double fieldMoved;
    private double densityMoved;
    private boolean frozen;

    SweepPlan(NodeForces forces, NodeSweep sweeper) {
        this.forces = forces;
        this.sweeper = sweeper;
    }

    void begin(int nodesDegree, double length, double path, double toleranceOfHolding, boolean fromSeed) {
        degree = nodesDegree;
        anomaly = Math.abs(length);
        pathKm = path;
        heldTolerance = toleranceOfHolding;
        seeded = fromSeed;
        sweep = 0;
        strength = 0;
        unswept = 0;
    }

    /** How far the passes before any sweep are worth taking. */
    double firstPassGoal() {
        return PASS_SHARE * lastStrength;
    }

    /** Whether to begin with a rough sweep, on a segment that comes this near the centre. */
    boolean wantsRoughSweep(double tolerance, double distance) {
        double expected = strengthPerAnomaly * anomaly;
        boolean oneWillDo = expected > 0 && expected * gain.share(expected) < 0.5 * tolerance;
        return !oneWillDo && !seeded && sweeper.roughIsCheap(distance);
    }

    double roughPassGoal() {
        return ROUGH_PASS_SHARE * strengthPerAnomaly * anomaly;
    }

    void roughSweepChanged(double size) {
        strength = size;
    }

    /** How many sweeps there have been, besides a rough one. */
    int sweeps() {
        return sweep;
    }

    Detail field() {
        if (sweep > 0 && sweeper.frozenFieldError(fieldMoved) < heldTolerance) {
            return Detail.FROZEN;
        }
        return sweep > 0 && sweeper.heldFieldError(fieldMoved) < heldTolerance ? Detail.HELD : Detail.FULL;
    }

    Detail density() {
        return sweep > 0 && forces.heldDensityError(degree, pathKm, densityMoved) < heldTolerance
                ? Detail.HELD
                : Detail.FULL;
    }

    /** How far the passes after the present sweep are worth taking, if another may follow. */
    double passGoal() {
        return sweep == 0 ? PASS_SHARE * lastSecondChange : 0;
    }

    /** Hears what a sweep with this detail has changed, and says whether the sweeps converge. */
    boolean sweepChanged(double size, Detail ofField, Detail ofDensity) {
        if (!(size < 1) || (sweep > 2 && size > change) || sweep == MOST_SWEEPS) {
            return false;
        }
        strength = Math.max(strength, size);
        fieldMoved = size + (ofField == Detail.FULL ? 0 : fieldMoved);
        frozen = ofField == Detail.FROZEN;
        densityMoved = size + (ofDensity == Detail.HELD ? densityMoved : 0);
        if (sweep == 0) {
            lastStrength = strength;
            unswept = seeded ? size : size * gain.share(strength);
        } else {
            unswept = size * Math.min(1, 2 * size / change);
        }
        if (sweep == 1) {
            lastSecondChange = size;
            if (!seeded && size > MEASURABLE) {
                gain.measured(size / change, strength);
            }
        }
        change = size;
        sweep++;
        return true;
    }

    /** Whether another sweep would change less than the tolerance, or less than rounding does. */
    boolean done(double tolerance, double rounding) {
        double staleField = frozen ? sweeper.frozenFieldError(fieldMoved) : sweeper.heldFieldError(fieldMoved);
        double stale = Math.max(staleField, forces.heldDensityError(degree, pathKm, densityMoved));
        return unswept < Math.max(tolerance, rounding) && stale < Math.max(heldTolerance, rounding);
    }

    /** The sweeps are over. A segment in the penumbra is too short to learn from. */
    void finish() {
        if (!forces.model().rough()) {
            strengthPerAnomaly = strength / anomaly;
            if (sweep == 1) {
                gain.relied();
            }
        }
    }

    /** What another sweep is expected to change. */
    double unswept() {
        return unswept;
    }

    /**
     * The share of its last sweep that a checking run undoes. Sweeps gain so much each that it often makes as many as
     * the run that it checks, and the two would then share the error of stopping. So it is given 200 times that error,
     * as far as its tolerance allows.
     */
    double shareToUndo(double tolerance) {
        return change == 0 ? 0 : Math.min(sweep == 1 ? 0.01 : 0.5, Math.min(200 * unswept, tolerance / 8) / change);
    }
}
