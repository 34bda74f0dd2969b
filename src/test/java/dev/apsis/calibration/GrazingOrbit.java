package dev.apsis.calibration;

import dev.apsis.engine.event.AltitudeCrossings;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Eclipses;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Passes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.event.Station;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import dev.apsis.peer.OrekitDetectors;
import dev.apsis.peer.OrekitMission;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.EclipseDetector;
import org.orekit.time.AbsoluteDate;

/**
 * A random orbit that is built, with Orekit, to dip into a shadow, to clear a station's mask and to pass an altitude for
 * a few seconds each. Its ordinary events are watched too. Odd seeds run backward.
 *
 * @param shadow the one that is grazed: umbra or penumbra
 */
record GrazingOrbit(Mission mission, Epoch epoch, String shadow) {
    static final double LONGEST_S = 8;

    private static final double SHORTEST_S = 2;
    private static final PhysicalData DATA = PhysicalData.bundled();
    private static final double RADIUS = Center.EARTH.radiusKm();
    private static final double MU = Gravity.EARTH_MU;
    private static final Forces J2 = Forces.of(new Gravity.Zonal(MU, RADIUS, List.of(1.08262668e-3)));

    static GrazingOrbit draw(int seed) {
        Dice dice = new Dice(0xEC11_0000L + seed);
        Epoch middle = DATA.time().parse("2005-01-01", TimeScale.TT).plus(Math.rint(dice.between(0, 4.5e8)));
        boolean umbra = seed / 2 % 2 == 0;
        State grazing = grazingShadow(dice, middle, umbra);
        double period = new Conic(grazing, MU).period();
        int sign = seed % 2 == 0 ? 1 : -1;
        double before = sign * Math.rint(period * dice.between(0.6, 1));
        Path path = new Path(middle, grazing);

        Station station = stationNear(dice, path, dice.between(-0.2, 0.2) * period);
        DoubleUnaryOperator elevation = t -> OrekitDetectors.site(station)
                .getElevation(OrekitData.toPv(path.at(t)).getPosition(), OrekitData.GCRF, path.date(t));
        DoubleUnaryOperator altitude = t -> path.ground(t).getAltitude() / 1000;
        List<Watch> watches = Stream.<EventType>of(
                        new Eclipses(),
                        new Passes(station, justUnderPeak(dice, elevation, period)),
                        new Passes(station, Math.toRadians(dice.between(0, 10))),
                        new AltitudeCrossings(justUnderPeak(dice, altitude, period)),
                        new Apsides(),
                        new Nodes(Plane.EQUATOR))
                .map(Watch::of)
                .toList();
        Epoch epoch = middle.plus(-before);
        Problem problem = problem(epoch, path.at(-before), before + sign * Math.rint(period * dice.between(0.6, 1)));
        return new GrazingOrbit(Mission.of(problem).watching(watches, 1000), epoch, umbra ? "umbra" : "penumbra");
    }

    /** Orekit's orbit through a state. */
    private record Path(Epoch epoch, State state) {
        State at(double seconds) {
            return seconds == 0
                    ? state
                    : OrekitMission.fly(Mission.of(problem(epoch, state, seconds)), epoch, 1e-7, 60, seconds)
                            .states()
                            .get(0);
        }

        AbsoluteDate date(double seconds) {
            return OrekitData.date(epoch).shiftedBy(seconds);
        }

        GeodeticPoint ground(double seconds) {
            return OrekitData.wgs84()
                    .transform(OrekitData.toPv(at(seconds)).getPosition(), OrekitData.GCRF, date(seconds));
        }
    }

    private static Problem problem(Epoch epoch, State state, double duration) {
        return new Problem(
                state, Center.EARTH, duration, J2, DATA.forSpan(epoch, duration).environment(Center.EARTH, J2), 0);
    }

    /** A state that moves along the edge of a shadow, so deep in it that it stays there for a few seconds. */
    private static State grazingShadow(Dice dice, Epoch epoch, boolean umbra) {
        AbsoluteDate date = OrekitData.date(epoch);
        Vec3 night = OrekitData.toKm(OrekitData.body(Body.SUN).getPosition(date, OrekitData.GCRF))
                .unit()
                .times(-1);
        Vec3 outward = dice.directionAcross(night);
        double radius = RADIUS + dice.logBetween(500, 6000);
        Vec3 velocity = night.cross(outward).times(Math.sqrt(MU / radius) * dice.between(1.002, 1.1));
        EclipseDetector detector = umbra
                ? OrekitDetectors.eclipse().withUmbra()
                : OrekitDetectors.eclipse().withPenumbra();
        double half = dice.between(SHORTEST_S, LONGEST_S) / 2;
        DoubleUnaryOperator edges = angle -> {
            Conic conic = new Conic(new State(place(night, outward, radius, angle), velocity), MU);
            return Stream.of(-half, half)
                    .mapToDouble(t -> detector.g(new SpacecraftState(new CartesianOrbit(
                            OrekitData.toPv(conic.after(t)), OrekitData.GCRF, date.shiftedBy(t), MU * 1e9))))
                    .sum();
        };
        double angle = new BrentSolver(1e-14).solve(200, edges::applyAsDouble, 0.1, 1.5);
        return new State(place(night, outward, radius, angle), velocity);
    }

    private static Vec3 place(Vec3 night, Vec3 outward, double radius, double angle) {
        return night.times(radius * Math.cos(angle)).plus(outward.times(radius * Math.sin(angle)));
    }

    private static Station stationNear(Dice dice, Path path, double seconds) {
        GeodeticPoint beneath = path.ground(seconds);
        double latitude = beneath.getLatitude() - Math.copySign(dice.between(0.02, 0.3), beneath.getLatitude());
        return new Station(latitude, beneath.getLongitude() + dice.between(-0.1, 0.1), dice.between(0, 3));
    }

    /** The level that a function's highest peak within half a revolution passes for a few seconds. */
    private static double justUnderPeak(Dice dice, DoubleUnaryOperator function, double period) {
        double step = period / 30;
        double rough = Stream.iterate(-period / 2, t -> t <= period / 2, t -> t + step)
                .map(t -> new double[] {t, function.applyAsDouble(t)})
                .max((a, b) -> Double.compare(a[1], b[1]))
                .orElseThrow()[0];
        double peak = new BrentOptimizer(1e-9, 0.01)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(rough - step, rough + step))
                .getPoint();
        return function.applyAsDouble(peak + dice.between(SHORTEST_S, LONGEST_S) / 2);
    }
}
