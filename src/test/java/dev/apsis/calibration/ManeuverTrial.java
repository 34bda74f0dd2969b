package dev.apsis.calibration;

import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Axes;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.mission.Trigger;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitMission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A random Earth orbit with up to six manoeuvres, judged by Orekit's own. They are impulses and burns on each kind of
 * axes, at times and at events. Every fourth trial runs backward, from where Orekit's forward run ended.
 */
final class ManeuverTrial {
    private static final PhysicalData DATA = PhysicalData.bundled();
    private static final double RADIUS = Center.EARTH.radiusKm();
    private static final double MASS_KG = 1200;
    private static final int TIMES = 40;

    /** Orekit's tolerance, and that of the run that measures its error. */
    private static final double TOLERANCE_M = 2e-9;

    private static final double SECOND_TOLERANCE_M = 1e-8;

    /** A draw whose periapsis comes lower than this, or which escapes, is redrawn. */
    private static final double LOWEST_KM = 250;

    private final Dice dice;
    private final boolean backward;
    private final Epoch epoch;

    private ManeuverTrial(int seed) {
        dice = new Dice(0xB0B2_0000L + seed);
        backward = seed % 4 == 3;
        epoch = DATA.time().parse("2005-01-01", TimeScale.TT).plus(Math.rint(dice.between(0, 4.5e8)));
    }

    static Judged judged(int seed) {
        return new ManeuverTrial(seed).judge("maneuvers " + seed);
    }

    private Judged judge(String name) {
        Mission mission = draw();
        while (!staysAloft(mission)) {
            mission = draw();
        }
        double duration = mission.end();
        double[] listed = new double[TIMES];
        Arrays.setAll(listed, i -> Math.rint(dice.between(0, duration)) + 0.25);
        OutputTimes times = OutputTimes.listed(
                duration, Arrays.stream(listed).filter(t -> t < duration).toArray());
        double[] seconds = new double[(int) times.count()];
        Arrays.setAll(seconds, times::at);
        OrekitMission.Run best = OrekitMission.fly(mission, epoch, TOLERANCE_M, 60, seconds);
        List<State> second = OrekitMission.fly(mission, epoch, SECOND_TOLERANCE_M, 60, seconds)
                .states();
        Judge judge = new Judge(times, best.states(), Judge.apartM(best.states(), second));
        Judged forward = new Judged(name, mission, dice.logBetween(0.01, 1000), judge);
        return backward ? reversed(forward, best.massPart(), seconds) : forward;
    }

    private Mission draw() {
        double e = dice.chance(0.5) ? dice.logBetween(0.003, 0.1) : dice.between(0.1, 0.75);
        Forces forces = forces();
        State state = new Elements(
                        RADIUS + dice.logBetween(400, 30_000),
                        e,
                        dice.between(0.05, 3.1),
                        dice.between(0, 7),
                        dice.between(0, 7),
                        dice.between(0, 7))
                .toState(forces.gravity().mu());
        double period = new Conic(state, forces.gravity().mu()).period();
        List<Maneuver> maneuvers = new ArrayList<>();
        int count = (int) dice.between(1, 7);
        // Those at times come first, so that none can overlap one whose time is not yet known.
        int timed = backward ? count : (int) dice.between(0, count + 1);
        double time = 0;
        for (int i = 0; i < count; i++) {
            time += Math.rint(period * (i < timed ? dice.logBetween(0.02, 12) : 2.5));
            Maneuver maneuver = maneuver(i < timed ? new Trigger.AtTime(time) : atEvent(), period);
            maneuvers.add(maneuver);
            time += maneuver.durationS();
        }
        double duration = time + Math.rint(period * dice.logBetween(0.2, 20));
        return Mission.of(problem(epoch, state, duration, forces)).with(new Propulsion(MASS_KG, 0, maneuvers));
    }

    private Trigger atEvent() {
        int count = dice.chance(0.7) ? 1 : 2;
        return dice.chance(0.5)
                ? new Trigger.AtEvent(new Apsides(), dice.pick(List.of("periapsis", "apoapsis")), count)
                : new Trigger.AtEvent(
                        new Nodes(Plane.EQUATOR), dice.pick(List.of("ascending-node", "descending-node")), count);
    }

    private Maneuver maneuver(Trigger trigger, double period) {
        Axes axes = dice.pick(List.of(Axes.values()));
        double deltaVMS = dice.logBetween(0.05, 600);
        if (dice.chance(0.55)) {
            double ispS = dice.chance(0.2) ? Double.POSITIVE_INFINITY : dice.between(200, 450);
            return new Maneuver.Impulse(trigger, axes, dice.direction().times(deltaVMS / 1000), ispS);
        }
        double durationS = Math.rint(dice.logBetween(2, 6 * period));
        return new Maneuver.Burn(
                trigger,
                axes,
                dice.direction().times(0.5 * MASS_KG * deltaVMS / durationS),
                durationS,
                dice.logBetween(220, 3000));
    }

    private Forces forces() {
        Forces forces = Forces.of(
                dice.chance(0.6)
                        ? new Gravity.Zonal(Gravity.EARTH_MU, RADIUS, List.of(1.08262668e-3))
                        : DATA.forSpan(epoch, 0).gravity("egm96", 6, 6));
        if (dice.chance(0.3)) {
            forces = forces.withThirdBodies(List.of(Body.SUN, Body.MOON));
        }
        if (dice.chance(0.3)) {
            forces = forces.with(
                    new Forces.Drag(new Atmosphere.Exponential(3e-12, 400, 60), 2.2, dice.logBetween(0.002, 0.03)));
        }
        if (dice.chance(0.2)) {
            forces = forces.with(new Forces.RadiationPressure(1.5, dice.logBetween(0.01, 0.3), Forces.Shadow.NONE));
        }
        return forces;
    }

    private static Problem problem(Epoch from, State state, double duration, Forces forces) {
        return new Problem(
                state,
                Center.EARTH,
                duration,
                forces,
                DATA.forSpan(from, duration).environment(Center.EARTH, forces),
                forces.drag() == null ? 0 : 100);
    }

    private boolean staysAloft(Mission mission) {
        Problem problem = mission.problem();
        Problem kepler =
                problem(epoch, problem.initial(), mission.end(), Forces.of(new Gravity.PointMass(problem.mu())));
        double[] seconds = new double[2000];
        Arrays.setAll(seconds, i -> mission.end() * (i + 1) / seconds.length);
        return OrekitMission.fly(Mission.of(kepler).with(mission.propulsion()), epoch, 1e-2, 60, seconds)
                .states()
                .stream()
                .map(state -> new Conic(state, problem.mu()))
                .allMatch(conic -> conic.periapsisDistance() > RADIUS + LOWEST_KM && conic.eccentricity() < 0.88);
    }

    /** The same flight from its end. The areas stay, so their ratios to the mass there are larger. */
    private Judged reversed(Judged forward, double massPart, double[] seconds) {
        double duration = forward.mission().end();
        Forces forces = forward.mission().problem().forces();
        Forces.Drag drag = forces.drag();
        Forces.RadiationPressure srp = forces.srp();
        if (drag != null) {
            forces = forces.with(new Forces.Drag(drag.atmosphere(), drag.cd(), drag.areaToMassM2Kg() / massPart));
        }
        if (srp != null) {
            forces = forces.with(new Forces.RadiationPressure(srp.cr(), srp.areaToMassM2Kg() / massPart, srp.shadow()));
        }
        List<Maneuver> maneuvers = forward.mission().propulsion().maneuvers().stream()
                .map(maneuver -> earlier(maneuver, duration))
                .toList();
        List<State> states = new ArrayList<>(forward.judge().states());
        Collections.reverse(states);
        Mission mission = Mission.of(problem(epoch.plus(duration), states.get(0), -duration, forces))
                .with(new Propulsion(MASS_KG * massPart, 0, maneuvers));
        OutputTimes times = OutputTimes.listed(
                -duration, Arrays.stream(seconds).map(t -> t - duration).toArray());
        // Orekit's error in the final state grows again on the way back, so the judge is the less sure.
        Judge judge = new Judge(times, states, 4 * forward.judge().uncertaintyM());
        return new Judged(forward.name() + " (backward)", mission, forward.accuracyM(), judge);
    }

    private static Maneuver earlier(Maneuver maneuver, double seconds) {
        Trigger trigger = new Trigger.AtTime(((Trigger.AtTime) maneuver.trigger()).seconds() - seconds);
        return maneuver instanceof Maneuver.Burn burn
                ? new Maneuver.Burn(trigger, burn.axes(), burn.thrustN(), burn.durationS(), burn.ispS())
                : new Maneuver.Impulse(
                        trigger, maneuver.axes(), ((Maneuver.Impulse) maneuver).deltaVKmS(), maneuver.ispS());
    }
}
