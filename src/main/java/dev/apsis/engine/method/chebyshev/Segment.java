package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.method.chebyshev.NodeSweep.Detail;
import dev.apsis.engine.numerics.Chebyshev;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Picard iteration on one segment, from s = 0 to h on a conic. The deviation from the conic is Phi(s) k(s), exactly,
 * with dk/ds = R (-B' a, A' a), where a is the perturbation plus Q, the part of the central pull that is not linear in
 * the deviation.
 *
 * <p>The iteration has two levels. A sweep evaluates the costly forces at the nodes. They are then held through several
 * passes, each of which refreshes Q and the zonal field and integrates dk/ds as a Chebyshev series.
 */
final class Segment {
    /** How far the tail may exceed the tolerance before the segment is rejected. */
    private static final double TAIL_ALLOWANCE = 10;

    /** A length is planned for a tail this many times under the tolerance, since the next tail is only a guess. */
    private static final double TAIL_MARGIN = 25;

    private static final int MOST_PASSES = 60;
    /** Changes below this fraction of the deviation are rounding. */
    private static final double NOISE = 3e-15;

    private final ReferenceConic conic;
    private final NodeForces forces;
    private final NodeSweep sweeper;
    private final SweepPlan plan;
    private final double[][] states;
    private final boolean checking;
    private final ConicPoint[] nodes;
    private final DeviationNorm norm;
    private Chebyshev basis;
    private double length;

    // Six numbers for each node, on the conic's axes.
    private double[] constants;
    private double[] previous;
    private final double[] beforeSweep;
    private final double[] rates;
    private final double[] folded;
    /** The costly forces: three numbers for each node. */
    private final double[] held;

    private final double[] heldBefore;
    private final double[] series;
    private boolean fitted;

    private final double[] d = new double[6];
    private final double[] a = new double[6];
    private final double[] state = new double[6];
    private final ConicPoint point = new ConicPoint();

    private double tolerance;
    private double seam;
    private double tail;
    private double rounding;
    private double unpassed;
    /** The largest ratio yet, in this attempt, of one pass's change to the one before; zero if none is known. */
    private double contraction;

    private long sweeps;
    private long passes;

    /** How an attempt ended. */
    enum Verdict {
        CONVERGED,
        /** The degree is too low for the length. */
        UNRESOLVED,
        DIVERGED,
        /** The density jumps within the segment. */
        SEAM
    }

    Segment(ReferenceConic conic, NodeForces forces, int mostDegree, boolean checking) {
        this.checking = checking;
        this.conic = conic;
        this.forces = forces;
        sweeper = new NodeSweep(forces, mostDegree);
        plan = new SweepPlan(forces, sweeper);
        states = new double[mostDegree + 1][6];
        nodes = new ConicPoint[mostDegree + 1];
        Arrays.setAll(nodes, j -> new ConicPoint());
        norm = new DeviationNorm(nodes);
        basis = Chebyshev.ofDegree(mostDegree);
        int size = 6 * (mostDegree + 2);
        constants = new double[size];
        previous = new double[size];
        beforeSweep = new double[size];
        rates = new double[size];
        folded = new double[size];
        series = new double[size];
        held = new double[size / 2];
        heldBefore = new double[size / 2];
    }

    /** Lays the nodes out over an anomaly h, which is negative to go backward. */
    void layOut(double h, int degree) {
        if (degree != basis.degree()) {
            basis = Chebyshev.ofDegree(degree);
        }
        length = h;
        for (int j = 0; j <= degree; j++) {
            conic.locate(h * (1 + basis.node(j)) / 2, nodes[j]);
        }
        fitted = false;
    }

    /**
     * Iterates from the conic, or from the theory's departure from it, until what further sweeps would change is below
     * the tolerance. Gives up as soon as the series' tail shows that the nodes are too few, or the changes grow.
     *
     * @param heldTolerance that of holding the costliest forces, whose errors are of either sign
     */
    Verdict solve(
            double tailTolerance,
            double iterationTolerance,
            double heldTolerance,
            FirstOrderTheory.@Nullable Departure seed) {
        int size = 6 * (basis.degree() + 1);
        Arrays.fill(constants, 0, size, 0);
        Arrays.fill(held, 0, size / 2, 0);
        double full = 0.1 * iterationTolerance;
        tolerance = tailTolerance;
        plan.begin(basis.degree(), length, pathKm(), heldTolerance, seed != null);
        contraction = 0;
        rounding = 0;
        if (seed != null) {
            plant(seed);
        } else if (forces.hasZonal()) {
            // The zonal field goes first, so that the costly forces are never evaluated far from the orbit.
            if (!relax(Math.max(full, forces.hasCostly() ? plan.firstPassGoal() : 0), true)) {
                return resolved() ? Verdict.DIVERGED : Verdict.UNRESOLVED;
            }
        }
        Verdict swept = forces.hasCostly() ? sweeps(iterationTolerance, seed != null) : Verdict.CONVERGED;
        if (swept != Verdict.CONVERGED) {
            return swept;
        }
        if (unpassed > full && !relax(full, true)) {
            return Verdict.DIVERGED;
        }
        return resolved() ? Verdict.CONVERGED : Verdict.UNRESOLVED;
    }

    /** Makes sweeps until the next is expected to change less than the tolerance. */
    private Verdict sweeps(double iterationTolerance, boolean seeded) {
        int n = basis.degree();
        double full = 0.1 * iterationTolerance;
        if (plan.wantsRoughSweep(iterationTolerance, Math.min(nodes[0].r, nodes[n].r))) {
            sweep(Detail.ROUGH, Detail.ROUGH, 0);
            if (!relax(Math.max(full, plan.roughPassGoal()), false)) {
                return Verdict.DIVERGED;
            }
            plan.roughSweepChanged(norm.change(n, constants, beforeSweep));
        }
        do {
            Detail ofField = plan.field();
            Detail ofDensity = plan.density();
            sweep(ofField, ofDensity, iterationTolerance);
            if (ofDensity == Detail.FULL && !densityIsSmooth(iterationTolerance)) {
                return Verdict.SEAM;
            }
            // A seed has kinks where the theory's segments meet, and they show in the tail until it is swept away.
            if (!relax(Math.max(full, plan.passGoal()), !seeded || plan.sweeps() > 0)) {
                return resolved() ? Verdict.DIVERGED : Verdict.UNRESOLVED;
            }
            if (!plan.sweepChanged(norm.change(n, constants, beforeSweep), ofField, ofDensity)) {
                return Verdict.DIVERGED;
            }
        } while (!plan.done(iterationTolerance, rounding));
        plan.finish();
        if (checking) {
            takeBack(plan.shareToUndo(iterationTolerance));
        }
        return Verdict.CONVERGED;
    }

    /** Looks for the density's seams and its lesser flaws, after a sweep that has evaluated it. */
    private boolean densityIsSmooth(double iterationTolerance) {
        seam = forces.seam(basis, pathKm(), Math.max(iterationTolerance, Math.ulp(1.0)));
        if (forces.roughDrag(basis.degree(), pathKm(), iterationTolerance)) {
            // Across a jump the error is many times the tail, where otherwise it is a small part of it.
            tolerance = Math.min(tolerance, Math.max(0.3 * iterationTolerance, Settings.TIGHTEST));
        }
        return seam < 0;
    }

    double length() {
        return length;
    }

    int degree() {
        return basis.degree();
    }

    ConicPoint[] nodes() {
        return nodes;
    }

    /** How many times longer the segment could safely have been, to judge by its tail. */
    double room() {
        return Math.pow(Math.max(tolerance, rounding) / (TAIL_MARGIN * tail), 1.0 / basis.degree());
    }

    /** The relative error within the segment, from truncation and from stopping the iteration. */
    double error() {
        return tail + plan.unswept() + unpassed;
    }

    /** The size of the anomaly just before the seam that was found (side -1) or just after it (side 1). */
    double beside(int side) {
        int j = Math.min((int) seam, basis.degree() - 1);
        double x = basis.node(j) + (seam - j + 0.1 * side) * (basis.node(j + 1) - basis.node(j));
        return Math.abs(length) * Math.max(0, (1 + x) / 2);
    }

    long sweeps() {
        return sweeps;
    }

    long passes() {
        return passes;
    }

    /** Writes the inertial state at anomaly s, and returns the conic's point there, which lasts until the next call. */
    ConicPoint state(double s, double[] out) {
        int n = basis.degree();
        ConicPoint p = point;
        if (s == length || s == 0) {
            int j = s == 0 ? 0 : n;
            p = nodes[j];
            p.deviation(constants, 6 * j, d);
        } else {
            if (!fitted) {
                basis.fit(folded, rates);
                Chebyshev.integral(rates, n, 6, 1, series);
                fitted = true;
            }
            conic.locate(s, p);
            Chebyshev.values(series, n + 1, 2 * s / length - 1, d);
            p.deviation(d, 0, d);
        }
        conic.state(p, d, out);
        return p;
    }

    private void plant(FirstOrderTheory.Departure seed) {
        for (int j = 1; j <= basis.degree(); j++) {
            seed.at(forces.time(nodes[j]), d);
            conic.toPlane(d, 0);
            conic.toPlane(d, 3);
            nodes[j].invert(d);
            System.arraycopy(d, 0, constants, 6 * j, 6);
        }
    }

    /** Evaluates the costly forces where the nodes now are, and remembers what stood before. */
    private void sweep(Detail ofField, Detail ofDensity, double densityTolerance) {
        sweeps++;
        int n = basis.degree();
        System.arraycopy(constants, 0, beforeSweep, 0, 6 * (n + 1));
        System.arraycopy(held, 0, heldBefore, 0, 3 * (n + 1));
        for (int j = 0; j <= n; j++) {
            nodes[j].deviation(constants, 6 * j, d);
            conic.state(nodes[j], d, states[j]);
        }
        sweeper.run(basis, nodes, states, ofField, ofDensity, pathKm(), densityTolerance, held);
        for (int j = 0; j <= n; j++) {
            conic.toPlane(held, 3 * j);
        }
    }

    /** Undoes a share of the last sweep. */
    private void takeBack(double share) {
        for (int i = 0; i < 3 * (basis.degree() + 1); i++) {
            held[i] += share * (heldBefore[i] - held[i]);
        }
        unpassed = Double.POSITIVE_INFINITY;
    }

    private double pathKm() {
        return Math.abs(nodes[basis.degree()].time) / Math.sqrt(nodes[basis.degree() / 2].overV2);
    }

    /**
     * Makes passes until the next is expected to change less than the goal.
     *
     * @return false if they diverge, or if the tail is to be judged and is already too large
     */
    private boolean relax(double goal, boolean judged) {
        double lastChange = 0;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double change = pass();
            if (!(change < 1)) {
                break;
            }
            if (pass == 0) {
                unpassed = contraction == 0 ? change : change * Math.min(1, 4 * contraction);
            } else {
                unpassed = change * Math.min(1, 2 * change / lastChange);
                contraction = Math.max(contraction, change / lastChange);
            }
            boolean done = unpassed <= goal || (change > 0.3 * lastChange && pass > 0 && change <= noise());
            if (done || pass == 1) {
                measureTail();
                boolean hopeful = !judged || resolved();
                if (done || !hopeful) {
                    unpassed = Math.min(unpassed, goal);
                    return hopeful;
                }
            }
            lastChange = change;
        }
        tail = 0;
        return false;
    }

    /** Integrates dk/ds along the current iterate, and returns the size of the change. */
    private double pass() {
        passes++;
        int n = basis.degree();
        boolean zonal = forces.hasZonal();
        double[] k = constants;
        for (int j = 0; j <= n; j++) {
            ConicPoint p = nodes[j];
            int at = 6 * j;
            double dx = p.axx * k[at] + p.axy * k[at + 1] + p.bxx * k[at + 3] + p.bxy * k[at + 4];
            double dy = p.ayx * k[at] + p.ayy * k[at + 1] + p.byx * k[at + 3] + p.byy * k[at + 4];
            double dz = (1 - p.f1) * k[at + 2] + p.g * k[at + 5];
            double x = p.x + dx;
            double y = p.y + dy;
            // Q, by Battin's form of Encke's difference: f = 1 - (R / r)^3, where (r / R)^2 = 1 + b.
            double along = (dx * p.x + dy * p.y) * p.overR2;
            double b = 2 * along + (dx * dx + dy * dy + dz * dz) * p.overR2;
            double cube = (1 + b) * Math.sqrt(1 + b);
            double f = b * (3 + b * (3 + b)) / (cube * (1 + cube));
            double ax = held[3 * j] + p.gradient * (f * x - 3 * along * p.x);
            double ay = held[3 * j + 1] + p.gradient * (f * y - 3 * along * p.y);
            double az = held[3 * j + 2] + p.gradient * f * dz;
            if (zonal) {
                state[0] = x;
                state[1] = y;
                state[2] = dz;
                conic.toInertial(state, 0);
                forces.zonal(state, a);
                conic.toPlane(a, 0);
                ax += a[0];
                ay += a[1];
                az += a[2];
            }
            p.rates(ax, ay, az, length / 2, rates, at);
        }
        basis.fold(rates, folded);
        constants = previous;
        previous = k;
        basis.integrate(folded, constants);
        return norm.change(n, constants, previous);
    }

    private double noise() {
        return NOISE * norm.size(basis.degree(), constants, 6);
    }

    /**
     * Measures the tail, and the part of it that rounding explains. The nodes' times and positions are rounded, which
     * makes a steep force noisy, as it is very near a planet. No segment is short enough to get below that.
     */
    private void measureTail() {
        int n = basis.degree();
        tail = (coefficientSize(n - 1) + coefficientSize(n)) / n;
        if (tail > tolerance) {
            ConicPoint last = nodes[n];
            double jitter = Math.ulp(forces.time(last)) + Math.ulp(last.r) * Math.sqrt(last.overV2);
            rounding = 4 * jitter / Math.abs(last.time) * (coefficientSize(1) + coefficientSize(2)) / n;
        }
    }

    private double coefficientSize(int degree) {
        basis.coefficient(folded, degree, a, 0);
        return norm.size(basis.degree(), a, 0);
    }

    private boolean resolved() {
        return tail <= TAIL_ALLOWANCE * Math.max(tolerance, rounding);
    }
}
