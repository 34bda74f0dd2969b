package dev.apsis.engine.event;

import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes over a station, taken geometrically: without refraction or light time. */
public record Passes(Station station, double minElevationRad) implements EventType {
    @Override
    public List<String> kinds() {
        return List.of("rise", "culmination", "set");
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
        return "The object stands still in the station's sky, within the accuracy asked for";
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        LineOfSight sight = new LineOfSight(station, environment.earthRotation());
        double mask = Math.sin(minElevationRad);
        return List.of(new Sighting(sight, mask, false), new Sighting(sight, mask, true));
    }

    /** The sine of the elevation less the mask's, or else its change in each radian that the geometry turns. */
    private record Sighting(LineOfSight sight, double mask, boolean summit) implements Detector {
        @Override
        public double value(double t, double[] state) {
            sight.look(t, state);
            return summit ? sight.sineRate() / sight.turnRate() : sight.sine() - mask;
        }

        @Override
        public double turnRate() {
            return sight.turnRate();
        }

        @Override
        public @Nullable String kind(boolean rising) {
            if (summit) {
                return rising ? null : "culmination";
            }
            return rising ? "rise" : "set";
        }

        @Override
        public boolean counts() {
            return !summit || sight.sine() > mask;
        }

        @Override
        public Map<String, Double> details() {
            return sight.details();
        }
    }
}
