package dev.apsis.peer;

import dev.apsis.engine.event.AltitudeCrossings;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Eclipses;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Passes;
import dev.apsis.engine.event.Station;
import dev.apsis.engine.force.Body;
import java.util.List;
import org.hipparchus.ode.events.Action;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.TopocentricFrame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.AbstractDetector;
import org.orekit.propagation.events.AltitudeDetector;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.EclipseDetector;
import org.orekit.propagation.events.ElevationDetector;
import org.orekit.propagation.events.ElevationExtremumDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.NodeDetector;

/** Orekit's detectors for our types of event about the Earth. Nodes are those of GCRF's equator. */
public final class OrekitDetectors {
    private static final double THRESHOLD_S = 1e-10;

    /** Hears of an event by the name that Apsis gives it. */
    public interface Listener {
        Action found(String kind, SpacecraftState state);
    }

    private OrekitDetectors() {}

    /** @param checkS the longest time between two looks */
    public static List<EventDetector> of(EventType type, Orbit orbit, double checkS, Listener listener) {
        if (type instanceof Apsides) {
            return List.of(named(new ApsideDetector(orbit), checkS, "periapsis", "apoapsis", listener));
        }
        if (type instanceof Nodes) {
            return List.of(
                    named(new NodeDetector(OrekitData.GCRF), checkS, "ascending-node", "descending-node", listener));
        }
        if (type instanceof AltitudeCrossings crossings) {
            AltitudeDetector detector = new AltitudeDetector(crossings.altitudeKm() * 1000, OrekitData.wgs84());
            return List.of(named(detector, checkS, "altitude-up", "altitude-down", listener));
        }
        if (type instanceof Eclipses) {
            return List.of(
                    named(eclipse().withPenumbra(), checkS, "penumbra-exit", "penumbra-entry", listener),
                    named(eclipse().withUmbra(), checkS, "umbra-exit", "umbra-entry", listener));
        }
        Passes passes = (Passes) type;
        TopocentricFrame site = site(passes.station());
        ElevationExtremumDetector turning = new ElevationExtremumDetector(site);
        Listener aboveMask =
                (kind, state) -> kind.equals("culmination") && turning.getElevation(state) > passes.minElevationRad()
                        ? listener.found(kind, state)
                        : Action.CONTINUE;
        ElevationDetector mask = new ElevationDetector(site).withConstantElevation(passes.minElevationRad());
        return List.of(
                named(mask, checkS, "rise", "set", listener),
                named(turning, checkS, "lowest", "culmination", aboveMask));
    }

    /** The Sun behind a spherical Earth. */
    public static EclipseDetector eclipse() {
        return new EclipseDetector(
                OrekitData.body(Body.SUN), 695_700_000, new OneAxisEllipsoid(6_378_137, 0, OrekitData.GCRF));
    }

    public static TopocentricFrame site(Station station) {
        return new TopocentricFrame(
                OrekitData.wgs84(),
                new GeodeticPoint(station.latitudeRad(), station.longitudeRad(), station.heightKm() * 1000),
                "station");
    }

    /** Orekit's "increasing" follows physical time in a backward run too. */
    private static <T extends AbstractDetector<T>> EventDetector named(
            T detector, double checkS, String rising, String falling, Listener listener) {
        return detector.withMaxCheck(checkS)
                .withThreshold(THRESHOLD_S)
                .withHandler((state, unused, increasing) -> listener.found(increasing ? rising : falling, state));
    }
}
