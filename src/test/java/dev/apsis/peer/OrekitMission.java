package dev.apsis.peer;

import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Axes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Trigger;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.ForceModel;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;

/**
 * Orekit's own manoeuvres and detectors on a mission about the Earth that starts at its epoch. Manoeuvres are flown
 * forward only. Masses are parts of the initial one, since the peer's forces take the area for 1 kg. The forces must
 * have no daily jumps and no conical shadow, for which {@link OrekitPeer} has its own arrangements. Not thread-safe.
 */
public final class OrekitMission {
    /** A root this soon after a manoeuvre is the one at which it was made. */
    private static final double SAME_ROOT_S = 1e-4;

    private static final double TRIGGER_CHECK_S = 20;

    /** Orekit takes no infinite specific impulse. This one spends less than rounding can show. */
    private static final double ENDLESS_ISP_S = 1e30;

    private final Mission mission;
    private final AbsoluteDate epoch;
    private final double toleranceM;
    private final double[] times;
    private final List<State> states = new ArrayList<>();
    private final List<Found> events = new ArrayList<>();
    private final List<Double> starts = new ArrayList<>();
    private final List<EventDetector> watching = new ArrayList<>();
    private SpacecraftState state;

    /** An event, by the name that Apsis gives it. */
    public record Found(int watch, String type, double seconds) {}

    /**
     * @param states at the times that were asked for
     * @param starts the seconds at which the manoeuvres that were reached began
     * @param massPart the final mass over the initial one
     */
    public record Run(List<State> states, List<Found> events, List<Double> starts, double massPart) {}

    private OrekitMission(Mission mission, Epoch epoch, double toleranceM, double[] times) {
        this.mission = mission;
        this.epoch = OrekitData.date(epoch);
        this.toleranceM = toleranceM;
        this.times = times.clone();
        Problem problem = mission.problem();
        state = new SpacecraftState(new CartesianOrbit(
                        OrekitData.toPv(problem.initial()), OrekitData.GCRF, this.epoch, problem.mu() * 1e9))
                .withMass(1);
    }

    /**
     * @param toleranceM the position tolerance of one step
     * @param checkS the longest time between two looks for the mission's events
     * @param times seconds from the epoch, in the direction of the run
     */
    public static Run fly(Mission mission, Epoch epoch, double toleranceM, double checkS, double... times) {
        return new OrekitMission(mission, epoch, toleranceM, times).fly(checkS);
    }

    private Run fly(double checkS) {
        for (int i = 0; i < mission.watches().size(); i++) {
            int index = i;
            Watch watch = mission.watches().get(i);
            watching.addAll(OrekitDetectors.of(watch.type(), state.getOrbit(), checkS, (kind, at) -> {
                events.add(new Found(index, kind, at.getDate().durationFrom(epoch)));
                return Action.CONTINUE;
            }));
        }
        AbsoluteDate end = epoch.shiftedBy(mission.end());
        for (Maneuver maneuver : mission.propulsion().maneuvers()) {
            if (!coastTo(maneuver.trigger(), end)) {
                break;
            }
            starts.add(state.getDate().durationFrom(epoch));
            perform(maneuver, end);
        }
        advance(propagator(), end);
        return new Run(states, events, starts, state.getMass());
    }

    /** Returns whether the trigger comes before the end. */
    private boolean coastTo(Trigger trigger, AbsoluteDate end) {
        if (trigger instanceof Trigger.AtTime time) {
            AbsoluteDate date = epoch.shiftedBy(time.seconds());
            advance(propagator(), date.isBefore(end) ? date : end);
            return date.isBefore(end);
        }
        Trigger.AtEvent event = (Trigger.AtEvent) trigger;
        AbsoluteDate from = state.getDate();
        int[] seen = {0};
        NumericalPropagator propagator = propagator();
        OrekitDetectors.of(event.type(), state.getOrbit(), TRIGGER_CHECK_S, (kind, at) -> {
                    if (kind.equals(event.kind()) && at.getDate().durationFrom(from) > SAME_ROOT_S) {
                        seen[0]++;
                    }
                    return seen[0] == event.count() ? Action.STOP : Action.CONTINUE;
                })
                .forEach(propagator::addEventDetector);
        advance(propagator, end);
        return seen[0] == event.count();
    }

    private void perform(Maneuver maneuver, AbsoluteDate end) {
        AbsoluteDate start = state.getDate();
        AttitudeProvider axes = maneuver.axes() == Axes.INERTIAL
                ? new FrameAlignedProvider(OrekitData.GCRF)
                : new LofOffset(OrekitData.GCRF, maneuver.axes() == Axes.RTN ? LOFType.QSW : LOFType.VNC);
        double ispS = Math.min(maneuver.ispS(), ENDLESS_ISP_S);
        if (maneuver instanceof Maneuver.Impulse impulse) {
            Vector3D deltaV = new Vector3D(impulse.deltaVKmS().times(1000).toArray());
            ImpulseManeuver change = new ImpulseManeuver(new DateDetector(start), axes, deltaV, ispS);
            change.init(state, end);
            state = change.getHandler().resetState(change, state);
            return;
        }
        Vector3D thrust = new Vector3D(((Maneuver.Burn) maneuver)
                .thrustN()
                .times(1 / mission.propulsion().massKg())
                .toArray());
        // The engine is lit throughout the leg, so that no step meets a switch.
        NumericalPropagator propagator = propagator();
        propagator.addForceModel(new ConstantThrustManeuver(
                start.shiftedBy(-1), maneuver.durationS() + 2, thrust.getNorm(), ispS, axes, thrust.normalize()));
        AbsoluteDate cutoff = start.shiftedBy(maneuver.durationS());
        advance(propagator, cutoff.isBefore(end) ? cutoff : end);
    }

    private NumericalPropagator propagator() {
        double[][] tolerances = ToleranceProvider.getDefaultToleranceProvider(toleranceM)
                .getTolerances(state.getOrbit(), OrbitType.CARTESIAN);
        NumericalPropagator propagator = new NumericalPropagator(
                new DormandPrince853Integrator(1e-9, 1e6, tolerances[0], tolerances[1]),
                new FrameAlignedProvider(OrekitData.GCRF));
        propagator.setOrbitType(OrbitType.CARTESIAN);
        propagator.setInitialState(state);
        Problem problem = mission.problem();
        for (ForceModel model : new OrekitForces(problem.forces(), problem.center()).models()) {
            propagator.addForceModel(model instanceof SwitchedSunlight ? new OverMass(model) : model);
        }
        watching.forEach(propagator::addEventDetector);
        return propagator;
    }

    private void advance(NumericalPropagator propagator, AbsoluteDate target) {
        if (target.equals(state.getDate())) {
            return;
        }
        double sign = mission.forward() ? 1 : -1;
        propagator.setStepHandler(step -> {
            double reached = step.getCurrentState().getDate().durationFrom(epoch);
            while (states.size() < times.length && sign * (times[states.size()] - reached) <= 1e-9) {
                states.add(OrekitData.toState(step.getInterpolatedState(epoch.shiftedBy(times[states.size()]))
                        .getPVCoordinates()));
            }
        });
        state = propagator.propagate(target);
    }

    /** A force that was written for 1 kg, on the mass that is left. */
    private static final class OverMass extends PlainForce {
        private final ForceModel force;

        OverMass(ForceModel force) {
            this.force = force;
        }

        @Override
        public void init(SpacecraftState initial, AbsoluteDate target) {
            force.init(initial, target);
        }

        @Override
        public Vector3D acceleration(SpacecraftState at, double[] parameters) {
            return force.acceleration(at, parameters).scalarMultiply(1 / at.getMass());
        }

        @Override
        public Stream<EventDetector> getEventDetectors() {
            return force.getEventDetectors();
        }
    }
}
