package dev.apsis.benchmark;

import dev.apsis.cases.Case;
import dev.apsis.cases.Cases;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.mission.Trigger;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.peer.OrekitData;
import dev.apsis.peer.OrekitDetectors;
import dev.apsis.peer.OrekitPeer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.events.Action;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.frames.LOFType;
import tools.jackson.databind.node.ObjectNode;

/**
 * What events, thrust, covariance and tides cost: verified "auto" beside the same job without them, and beside Orekit
 * doing the same. It prints the table of docs/performance.md.
 */
public final class MissionBenchmark {
    private static final double BUDGET_MS = 6000;
    private static final double WARMING_MS = 1500;

    /** The longest time between two of Orekit's looks for an event, which may still miss a short pass. */
    private static final double OREKIT_CHECK_S = 60;

    private MissionBenchmark() {}

    public static void main(String[] args) {
        Stream.of("events/leo", "maneuvers/spiral", "covariance/leo", "bench/leo-full-3d", "bench/leo-j2-30d")
                .forEach(name -> Stopwatch.leastMs(job(Cases.named(name).request()), WARMING_MS));
        System.out.println("| Job | Apsis, ms | Over the job without | Orekit, ms | Gain |");
        System.out.println("| --- | --- | --- | --- | --- |");
        events();
        spiral();
        covariance();
        tides();
    }

    private static void events() {
        Case week = new Case("events/leo", Cases.named("events/leo").json().deepCopy());
        ObjectNode request = (ObjectNode) week.json().get("request");
        request.put("duration", 7 * Constants.DAY_S);
        Vec3 end = Orbits.run(Orbits.request(week.problem(), "cowell", 0.01))
                .ending()
                .state()
                .position();
        ((ObjectNode) week.json().get("expected"))
                .putArray("positionKm")
                .add(end.x())
                .add(end.y())
                .add(end.z());
        List<Watch> watches = week.resolve("auto").run().mission().watches();
        OrekitPeer peer = peer(week)
                .with(propagator -> watches.forEach(watch -> OrekitDetectors.of(
                                watch.type(),
                                propagator.getInitialState().getOrbit(),
                                OREKIT_CHECK_S,
                                (kind, at) -> Action.CONTINUE)
                        .forEach(propagator::addEventDetector)));
        print(
                "A week of low orbit, 8x8, with events",
                job(request),
                job(week.request().without("events")),
                best(week, peer));
    }

    private static void spiral() {
        Case spiral = Cases.named("maneuvers/spiral");
        Propulsion propulsion = spiral.resolve("auto").run().mission().propulsion();
        Maneuver.Burn burn = (Maneuver.Burn) propulsion.maneuvers().get(0);
        // The peer's spacecraft weighs 1 kg.
        OrekitPeer peer = peer(spiral)
                .with(propagator -> propagator.addForceModel(new ConstantThrustManeuver(
                        propagator.getInitialState().getDate().shiftedBy(((Trigger.AtTime) burn.trigger()).seconds()),
                        burn.durationS(),
                        burn.thrustN().norm() / propulsion.massKg(),
                        burn.ispS(),
                        new LofOffset(OrekitData.GCRF, LOFType.VNC),
                        Vector3D.PLUS_I)));
        print("The low-thrust spiral", job(spiral.request()), null, best(spiral, peer));
    }

    /** A covariance needs the matrix at every row, and one unverified run that tests whether the map is linear. */
    private static void covariance() {
        Case known = Cases.named("covariance/leo");
        Request plain =
                Cases.reader().propagation(known.request().without("output")).run();
        Request mapped = new Request(
                plain.mission().with(Transition.ROWS),
                plain.method(),
                plain.options(),
                plain.accuracyM(),
                true,
                plain.times());
        Runnable job = () -> List.of(mapped, Orbits.unchecked(plain)).forEach(Orbits::run);
        OrekitPeer peer = peer(known).with(propagator -> propagator.setupMatricesComputation("matrix", null, null));
        print("A day of low orbit with covariance", job, () -> Orbits.run(plain), best(known, peer));
    }

    private static void tides() {
        Case lageos = Cases.all().stream()
                .filter(known -> known.name().startsWith("tides/"))
                .findFirst()
                .orElseThrow();
        for (Case known : List.of(lageos, Cases.named("bench/leo-full-3d"))) {
            ObjectNode with = known.request();
            ObjectNode without = known.request();
            with.withObjectProperty("forces").put("solidTides", true);
            without.withObjectProperty("forces").put("solidTides", false);
            print(known + " with tides", job(with), job(without), null);
        }
    }

    private static OrekitPeer peer(Case known) {
        return new OrekitPeer(known.problem(), known.epoch());
    }

    private static Runnable best(Case known, OrekitPeer peer) {
        OrekitPeer.Settings settings = OrekitBest.of(known, peer).settings();
        return () -> peer.run(settings);
    }

    private static Runnable job(ObjectNode json) {
        Request request = Cases.reader().propagation(json).run();
        if (!Orbits.run(request).accuracy().met()) {
            throw new IllegalStateException("The accuracy was not met: " + json);
        }
        return () -> Orbits.run(request);
    }

    /** Either of the last two may be null. */
    private static void print(String job, Runnable with, Runnable without, Runnable orekit) {
        double[] all = Stopwatch.leastOfEach(
                BUDGET_MS,
                Stream.of(with, without, orekit).filter(Objects::nonNull).toArray(Runnable[]::new));
        double ms = all[0];
        double withoutMs = without == null ? Double.NaN : all[1];
        double orekitMs = orekit == null ? Double.NaN : all[all.length - 1];
        System.out.println(String.format(
                        Locale.ROOT,
                        "| %s | %.1f | %.2f | %.0f | %.0f |",
                        job,
                        ms,
                        ms / withoutMs,
                        orekitMs,
                        orekitMs / ms)
                .replace("NaN", "-"));
    }
}
