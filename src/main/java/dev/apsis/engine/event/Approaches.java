package dev.apsis.engine.event;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Vec3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every least distance from a body's centre that is under a limit. The body may be the centre of the motion. */
public record Approaches(Body body, double withinKm) implements EventType {
    /** The Moon's mean motion in rad/s, with which both it and the Earth swing about their barycentre. */
    private static final double LUNAR_RATE = 2.7e-6;

    @Override
    public List<String> kinds() {
        return List.of("approach");
    }

    @Override
    public Set<DataNeed> needs() {
        return Set.of(DataNeed.PLANETS);
    }

    @Override
    public String whenUndefined() {
        return "The distance from " + body.label() + " is constant within the accuracy asked for";
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        return List.of(new RangeRate(this, body == Body.at(center) ? null : environment.positions(List.of(body))));
    }

    /** The rate of the distance, over the sum of the two speeds. */
    private static final class RangeRate implements Detector {
        private final Approaches type;
        private final Environment.@Nullable Positions ephemeris;
        private final double[] position = new double[3];
        private final double[] velocity = new double[3];

        private double distance;
        private double speed;

        RangeRate(Approaches type, Environment.@Nullable Positions ephemeris) {
            this.type = type;
            this.ephemeris = ephemeris;
        }

        @Override
        public double value(double t, double[] state) {
            if (ephemeris != null) {
                ephemeris.at(t, position);
                ephemeris.velocitiesAt(t, velocity);
            }
            Vec3 apart = Vec3.of(state, 0).minus(Vec3.of(position, 0));
            Vec3 relative = Vec3.of(state, 3).minus(Vec3.of(velocity, 0));
            distance = apart.norm();
            speed = relative.norm();
            double speeds = Vec3.of(state, 3).norm() + Vec3.of(velocity, 0).norm();
            return speeds == 0 ? 0 : apart.dot(relative) / (distance * speeds);
        }

        @Override
        public double turnRate() {
            if (ephemeris == null) {
                return 0;
            }
            double own = Vec3.of(velocity, 0).norm() / Vec3.of(position, 0).norm();
            boolean swings = type.body() == Body.MOON || type.body() == Body.EARTH;
            return speed / distance + own + (swings ? LUNAR_RATE : 0);
        }

        @Override
        public @Nullable String kind(boolean rising) {
            return rising ? "approach" : null;
        }

        @Override
        public boolean counts() {
            return distance < type.withinKm();
        }

        @Override
        public Map<String, Double> details() {
            Map<String, Double> details = new LinkedHashMap<>();
            details.put("distanceKm", distance);
            details.put("relativeSpeedKmS", speed);
            return details;
        }
    }
}
