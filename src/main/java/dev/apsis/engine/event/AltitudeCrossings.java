package dev.apsis.engine.event;

import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.EnvironmentCache;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Wgs84;
import java.util.List;
import java.util.Set;

/** The crossings of a height above the WGS84 ellipsoid. */
public record AltitudeCrossings(double altitudeKm) implements EventType {
    @Override
    public List<String> kinds() {
        return List.of("altitude-up", "altitude-down");
    }

    @Override
    public Set<DataNeed> needs() {
        return Set.of(DataNeed.EARTH_ORIENTATION);
    }

    @Override
    public boolean needsGround() {
        return true;
    }

    @Override
    public String whenUndefined() {
        return "The orbit stays at the altitude of the event, within the accuracy asked for";
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        EnvironmentCache earth = new EnvironmentCache(environment, List.of());
        double[] fixed = new double[3];
        return List.of(new Detector() {
            @Override
            public double value(double t, double[] state) {
                earth.earthFixed(t, state, fixed);
                double altitude = Wgs84.altitude(Math.sqrt(fixed[0] * fixed[0] + fixed[1] * fixed[1]), fixed[2]);
                return (altitude - altitudeKm) / (Wgs84.EQUATORIAL_RADIUS_KM + altitude);
            }

            @Override
            public String kind(boolean rising) {
                return rising ? "altitude-up" : "altitude-down";
            }
        });
    }
}
