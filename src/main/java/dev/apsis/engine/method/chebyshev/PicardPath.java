package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.method.chebyshev.Segment.Verdict;
import dev.apsis.engine.numerics.StepUnderflow;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The converged solution: one {@link Segment} after another, each about the conic that osculates at its start, and each
 * as long as its series' tail allows.
 *
 * <p>The conic's energy is computed from the state every time. Carrying it by increments is unstable.
 */
final class PicardPath implements Trajectory {
    private static final int MOST_REJECTIONS = 60;
    private static final int SLOW_SWEEPS = 10;
    private static final int HEADWAY_SEGMENTS = 4096;

    private final Settings settings;
    private final @Nullable Seeding seeding;
    private final ReferenceConic conic;
    private final NodeForces forces;
    private final Segment segment;
    private final SegmentReach limits;
    /** Null about the Earth, where the oblateness soon spoils a product of two-body transition matrices. */
    private final @Nullable ErrorGrowth growth;

    private final double[] state = new double[6];

    /** The length that the tail would allow: outside the penumbra, and in it. */
    private final double[] reach = new double[2];

    /** The degree of a segment of that length. */
    private int fullDegree;

    /** The length of the next segment, if that is to cross a seam in the density. */
    private double bridge = Double.POSITIVE_INFINITY;

    /** Whether {@link #segment} holds a segment that the next one has yet to start from. */
    private boolean open;

    private double end;

    private double milestone;
    private long segments;
    private long rejected;

    PicardPath(Problem problem, Settings settings, @Nullable Seeding seeding) {
        this.settings = settings;
        this.seeding = seeding;
        conic = new ReferenceConic(problem.mu());
        forces = new NodeForces(problem, settings.degree(), settings.negligible());
        segment = new Segment(conic, forces, settings.degree(), settings.checking());
        growth = problem.center().hasGround() ? null : new ErrorGrowth();
        limits = new SegmentReach(problem, conic, forces);
    }

    ForceModel forces() {
        return forces.model();
    }

    @Override
    public void begin(double[] initial) {
        System.arraycopy(initial, 0, state, 0, 6);
        forces.restart(0);
        conic.osculate(state);
        open = false;
        fullDegree = settings.degree();
        reach[0] = limits.unitsOf(settings.lengthShare() * 0.5 * Math.sqrt(conic.r0 / conic.mu));
        reach[1] = reach[0];
    }

    @Override
    public void advance(double endTime) {
        rectify();
        requireHeadway();
        if (seeding != null) {
            seeding.follow(forces.start(), state);
        }
        double sign = Math.signum(endTime);
        double limit = sign * Math.min(sign * endTime, sign * forces().nextJump());
        int region = forces().rough() ? 1 : 0;
        // In the penumbra the series converges slowly, and errs in the same way at every eclipse.
        double tolerance = region == 1 ? settings.iterationTolerance() : settings.tolerance();
        int leastDegree = settings.leastDegree();
        double cap = bridge;
        bridge = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MOST_REJECTIONS; attempt++) {
            double planned = limits.anomalyOf(sign * reach[region]);
            double wanted = limits.resolving(limits.onConic(planned, settings.lengthShare()), fullDegree);
            double h = endingBy(limit, limits.beforeShadowEdge(sign * Math.min(cap, Math.abs(wanted))));
            int degree = Math.min(fullDegree, Math.max(leastDegree, settings.degreeFor(h / wanted)));
            segment.layOut(h, degree);
            long sweepsBefore = segment.sweeps();
            Verdict verdict = segment.solve(
                    tolerance,
                    settings.iterationTolerance(),
                    settings.heldTolerance(),
                    seeding == null ? null : seeding.departureFrom(forces.start()));
            double room = segment.room();
            double length = h == planned ? reach[region] : Math.min(reach[region], limits.unitsOf(h));
            if (verdict == Verdict.CONVERGED) {
                if (degree == fullDegree) {
                    plan(region, length, attempt == 0 ? room : Math.min(1, room), segment.sweeps() - sweepsBefore);
                }
                end = h;
                open = true;
                segments++;
                return;
            }
            rejected++;
            bridge = Double.POSITIVE_INFINITY;
            if (verdict == Verdict.SEAM) {
                // One segment stops short of the seam, and the next is a very short one across it.
                double before = segment.beside(-1);
                cap = before > 0 ? before : segment.beside(1);
                bridge = before > 0 ? segment.beside(1) - before : bridge;
            } else if (verdict == Verdict.UNRESOLVED && degree < fullDegree) {
                leastDegree = 2 * degree;
            } else {
                double share = verdict == Verdict.DIVERGED ? 0.5 : Math.max(0.25, Math.min(0.8, room));
                reach[region] = length * share;
            }
            if (Math.abs(limits.anomalyOf(reach[region])) * conic.r0 < 4 * Math.ulp(forces.start())) {
                break;
            }
        }
        throw new StepUnderflow();
    }

    @Override
    public double start() {
        return 0;
    }

    @Override
    public double end() {
        return end;
    }

    @Override
    public void point(double s, double[] point) {
        ConicPoint p = segment.state(s, point);
        point[TIME] = forces.time(p);
        point[RATE] = p.r;
    }

    @Override
    public double guess(double time, double proportional) {
        return conic.anomalyAt(forces.until(time), 0, end, proportional);
    }

    @Override
    public void cut(double s, boolean remainderJumps) {
        end = s;
    }

    /** The relative error of the last segment. */
    double localError() {
        return segment.error();
    }

    /** Closes the run at an anomaly of its last segment, and says what it took. */
    Map<String, Object> finish(double s) {
        end = s;
        rectify();
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("degree", settings.degree());
        diagnostics.put("localTolerance", settings.tolerance());
        diagnostics.put("segments", segments);
        diagnostics.put("rejectedSegments", rejected);
        diagnostics.put("sweeps", segment.sweeps());
        diagnostics.put("passes", segment.passes());
        diagnostics.put("ephemerisLookUps", forces.lookUps());
        if (forces.densityEvaluations() > 0) {
            diagnostics.put("densityEvaluations", forces.densityEvaluations());
        }
        if (growth != null) {
            diagnostics.put("carriedRelativeError", growth.estimate());
        }
        return diagnostics;
    }

    /**
     * Chooses the next length and degree, after a segment of full degree.
     *
     * @param room how many times longer its tail would have let it be
     */
    private void plan(int region, double length, double room, long sweeps) {
        double next = length * Math.max(0.5, Math.min(sweeps > SLOW_SWEEPS ? 1.05 : 1.5, room));
        // A segment that was cut short says nothing against a longer one, unless it was itself too long.
        reach[region] = length == reach[region] || room < 1 ? next : Math.max(next, reach[region]);
        // In dense air it is the iteration that limits the length, and a high degree is wasted.
        if (sweeps > SLOW_SWEEPS && room > 1.3) {
            fullDegree = Math.max(settings.leastDegree(), fullDegree - 4);
        } else if (sweeps <= SLOW_SWEEPS / 2) {
            fullDegree = Math.min(settings.degree(), fullDegree + 4);
        }
    }

    /** Rounding in a head-on pass can leave the object circling a planet's centre, which would never end. */
    private void requireHeadway() {
        if (segments > 0 && segments % HEADWAY_SEGMENTS == 0) {
            double radian = conic.r0 * Math.sqrt(conic.r0 / conic.mu);
            if (Math.abs(forces.start() - milestone) < HEADWAY_SEGMENTS * 2e-8 * radian) {
                throw new StepUnderflow();
            }
            milestone = forces.start();
        }
    }

    /** Takes the conic through the end of the last segment. */
    private void rectify() {
        if (open) {
            ConicPoint last = segment.state(end, state);
            if (growth != null) {
                growth.add(conic, segment.nodes(), segment.degree(), last, segment.error());
            }
            forces.moveTo(last);
            conic.osculate(state);
            open = false;
        }
    }

    /** Shortens h to end a hair past a time, so that rounding cannot leave a sliver before it. */
    private double endingBy(double limit, double h) {
        double left = forces.until(limit);
        double time = Math.copySign(Math.abs(left) * (1 + 1e-13) + 4 * Math.ulp(limit), h);
        double whole = conic.time(h);
        return Math.abs(whole) <= Math.abs(time) ? h : conic.anomalyAt(time, 0, h, h * time / whole);
    }
}
