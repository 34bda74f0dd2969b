package dev.apsis.peer;

import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.ode.nonstiff.StepsizeHelper;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.ForceModel;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.events.AltitudeDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;

/**
 * Orekit's NumericalPropagator on one of our problems, with the same force model. It uses the problem's parameters and
 * gravity coefficients, but never its environment. Not thread-safe.
 *
 * <p>It is set up to be both accurate and quick: shadow edges are events, the run is cut at the density's daily jumps,
 * and nothing is asked of Orekit that the problem does not need.
 */
public final class OrekitPeer {
    /** The stop altitude is watched only with drag, or when the first periapsis comes within this many km of it. */
    private static final double NEAR_STOP_KM = 300;

    /** The cheapest choice that works: with more, Hipparchus's step control shrinks the step without end. */
    private static final int ADAMS_STEPS = 7;

    /** Hipparchus's adaptive integrators. */
    public enum Integrator {
        DOP853,
        DORMAND_PRINCE_54,
        GRAGG_BULIRSCH_STOER,
        ADAMS_BASHFORTH_MOULTON
    }

    /** What is integrated. */
    public enum Variables {
        CARTESIAN,
        EQUINOCTIAL
    }

    /** @param toleranceM the position tolerance of one step, from which Orekit derives those of the variables */
    public record Settings(Integrator integrator, Variables variables, double toleranceM) {
        /** For use as a reference. */
        public static Settings tight(double toleranceM) {
            return new Settings(Integrator.DOP853, Variables.CARTESIAN, toleranceM);
        }
    }

    /**
     * @param states at those of the requested times that were reached
     * @param last the state at {@code seconds}, which is the span's end or the time of reaching the stop altitude
     */
    public record Run(List<State> states, State last, double seconds, long evaluations) {}

    private final Problem problem;
    private final AbsoluteDate epoch;
    private final OrekitForces forces;
    private Consumer<NumericalPropagator> extras = propagator -> {};

    public OrekitPeer(Problem problem, Epoch epoch) {
        this.problem = problem;
        this.epoch = OrekitData.dateOfRun(epoch, problem.center());
        this.forces = new OrekitForces(problem.forces(), problem.center());
    }

    /** Has each propagator given something more before it runs, such as detectors, thrust or a transition matrix. */
    public OrekitPeer with(Consumer<NumericalPropagator> more) {
        extras = more;
        return this;
    }

    /** Equinoctial elements describe no unbound orbit, and none that is retrograde and equatorial. */
    public boolean supports(Variables variables) {
        Elements elements = Elements.of(problem.initial(), problem.mu());
        return variables == Variables.CARTESIAN
                || (elements.eccentricity() < 1 && elements.inclination() < Math.PI - 1e-3);
    }

    /**
     * Follows the orbit over the problem's span.
     *
     * @param times seconds from the epoch, in the direction of the run, at which states are wanted besides the last
     */
    public Run run(Settings settings, double... times) {
        return runWithin(Integer.MAX_VALUE, settings, times);
    }

    /** The same, but it throws if a stretch between the density's jumps takes more evaluations than this. */
    public Run runWithin(int mostEvaluations, Settings settings, double... times) {
        SpacecraftState state = state(0, problem.initial());
        OrbitType type = settings.variables() == Variables.CARTESIAN ? OrbitType.CARTESIAN : OrbitType.EQUINOCTIAL;
        ODEIntegrator integrator = integrator(settings, state.getOrbit(), type);
        integrator.setMaxEvaluations(mostEvaluations);
        NumericalPropagator propagator =
                new NumericalPropagator(integrator, new FrameAlignedProvider(state.getFrame()));
        propagator.setOrbitType(type);
        propagator.setPositionAngleType(PositionAngleType.TRUE);
        propagator.setInitialState(state);
        forces.models().forEach(propagator::addForceModel);
        extras.accept(propagator);
        boolean[] stopped = {false};
        if (mayReachStopAltitude()) {
            propagator.addEventDetector(
                    new AltitudeDetector(60, 1e-6, problem.stopAltitudeKm() * 1e3, OrekitData.wgs84())
                            .withHandler((at, detector, increasing) -> {
                                stopped[0] = true;
                                return Action.STOP;
                            }));
        }
        List<State> states = new ArrayList<>();
        if (times.length > 0) {
            double sign = problem.forward() ? 1 : -1;
            propagator.setStepHandler(step -> {
                double reached = step.getCurrentState().getDate().durationFrom(epoch);
                while (states.size() < times.length && sign * (times[states.size()] - reached) <= 1e-9) {
                    states.add(OrekitData.toState(step.getInterpolatedState(epoch.shiftedBy(times[states.size()]))
                            .getPVCoordinates()));
                }
            });
        }
        AbsoluteDate target = epoch.shiftedBy(problem.duration());
        long evaluations = 0;
        for (AbsoluteDate date = epoch; !stopped[0] && !date.equals(target); ) {
            date = forces.enter(date, target);
            state = propagator.propagate(date);
            evaluations += propagator.getCalls();
        }
        State last = OrekitData.toState(state.getPVCoordinates());
        while (!stopped[0] && states.size() < times.length) {
            states.add(last);
        }
        return new Run(
                states, last, stopped[0] ? state.getDate().durationFrom(epoch) : problem.duration(), evaluations);
    }

    /** Every acceleration but the central point mass's, in km/s^2. */
    public Vec3 perturbation(double t, State at) {
        SpacecraftState state = state(t, at);
        AbsoluteDate later = state.getDate().shiftedBy(1);
        forces.enter(state.getDate(), later);
        Vector3D sum = Vector3D.ZERO;
        for (ForceModel model : forces.models()) {
            model.init(state, later);
            sum = sum.add(model.acceleration(state, model.getParameters(state.getDate())));
        }
        return OrekitData.toKm(sum);
    }

    private SpacecraftState state(double t, State state) {
        Orbit orbit = new CartesianOrbit(
                OrekitData.toPv(state),
                OrekitData.frameOfRun(problem.center()),
                epoch.shiftedBy(t),
                problem.mu() * 1e9);
        return new SpacecraftState(orbit).withMass(1);
    }

    private boolean mayReachStopAltitude() {
        double periapsisAltitude = problem.conic().periapsisDistance() - Center.EARTH.radiusKm();
        return problem.center() == Center.EARTH
                && (problem.forces().drag() != null || periapsisAltitude < problem.stopAltitudeKm() + NEAR_STOP_KM);
    }

    private ODEIntegrator integrator(Settings settings, Orbit orbit, OrbitType type) {
        double[][] tolerances = ToleranceProvider.getDefaultToleranceProvider(settings.toleranceM())
                .getTolerances(orbit, type, PositionAngleType.TRUE);
        double shortest = 1e-9;
        double longest = Math.max(Math.abs(problem.duration()), 1);
        StepsizeHelper steps = new LimitedSteps(shortest, longest, tolerances);
        return switch (settings.integrator()) {
            case DOP853 ->
                new DormandPrince853Integrator(shortest, longest, tolerances[0], tolerances[1]) {
                    @Override
                    protected StepsizeHelper getStepSizeHelper() {
                        return steps;
                    }
                };
            case DORMAND_PRINCE_54 ->
                new DormandPrince54Integrator(shortest, longest, tolerances[0], tolerances[1]) {
                    @Override
                    protected StepsizeHelper getStepSizeHelper() {
                        return steps;
                    }
                };
            case GRAGG_BULIRSCH_STOER ->
                new GraggBulirschStoerIntegrator(shortest, longest, tolerances[0], tolerances[1]) {
                    @Override
                    protected StepsizeHelper getStepSizeHelper() {
                        return steps;
                    }
                };
            case ADAMS_BASHFORTH_MOULTON ->
                new AdamsMoultonIntegrator(ADAMS_STEPS, shortest, longest, tolerances[0], tolerances[1]) {
                    @Override
                    protected StepsizeHelper getStepSizeHelper() {
                        return steps;
                    }
                };
        };
    }

    /** Hipparchus's step control, under a limit that the forces may change as the run goes on. */
    private final class LimitedSteps extends StepsizeHelper {
        LimitedSteps(double shortest, double longest, double[][] tolerances) {
            super(shortest, longest, tolerances[0], tolerances[1]);
            setMainSetDimension(tolerances[0].length);
        }

        @Override
        public double filterStep(double h, boolean forward, boolean acceptSmall) {
            return super.filterStep(
                    Math.copySign(Math.min(Math.abs(h), forces.longestStep()), h), forward, acceptSmall);
        }
    }
}
