package dev.apsis.jobs.request;

import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.Timeline;
import dev.apsis.formats.output.Units;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code elements} of an initial state, with either measure of size and any of the three of place. */
final class GivenElements {
    private final Fields fields;
    private final Elements shape;
    private double meanAnomalyDeg = Double.NaN;
    private @Nullable Epoch periapsisTime;

    GivenElements(Fields fields, Units units, Function<String, Epoch> epochs) {
        this.fields = fields;
        fields.allow(
                "semiMajorAxis",
                "periapsisDistance",
                "eccentricity",
                "inclinationDeg",
                "raanDeg",
                "argPeriapsisDeg",
                "trueAnomalyDeg",
                "meanAnomalyDeg",
                "periapsisTime");
        String sizeName = fields.oneOf("semiMajorAxis", "periapsisDistance");
        boolean axis = "semiMajorAxis".equals(sizeName);
        double size = sizeName == null ? Double.NaN : fields.number(sizeName, axis ? Range.ANY : Range.POSITIVE);
        double e = fields.number("eccentricity", Range.NOT_NEGATIVE);
        double q = units.toKm(axis ? periapsisOf(size, e) : size);
        double inclination = Math.toRadians(fields.number("inclinationDeg", Range.between(0, 180)));
        double raan = radians(fields.number("raanDeg", Range.ANY));
        double argPeriapsis = radians(fields.number("argPeriapsisDeg", Range.ANY));

        double trueAnomaly = 0;
        String place = fields.oneOf("trueAnomalyDeg", "meanAnomalyDeg", "periapsisTime");
        if ("trueAnomalyDeg".equals(place)) {
            trueAnomaly = radians(fields.number("trueAnomalyDeg", Range.ANY));
            if (e >= 1 && Math.abs(trueAnomaly) >= Math.acos(-1 / e)) {
                fields.fault(
                        "trueAnomalyDeg",
                        String.format(
                                Locale.ROOT,
                                "With this eccentricity the orbit only reaches true anomalies within %.6g degrees"
                                        + " of periapsis.",
                                Math.toDegrees(Math.acos(-1 / e))));
            }
        } else if ("meanAnomalyDeg".equals(place)) {
            meanAnomalyDeg = fields.number("meanAnomalyDeg", Range.ANY);
            if (e == 1) {
                fields.fault("meanAnomalyDeg", "A parabola has no mean anomaly. Give trueAnomalyDeg or periapsisTime.");
            }
        } else if (place != null) {
            periapsisTime = fields.parsed(place, epochs);
        }
        shape = new Elements(q, e, inclination, raan, argPeriapsis, trueAnomaly);
    }

    private double periapsisOf(double a, double e) {
        if (e == 1 && !Double.isNaN(a)) {
            fields.fault("semiMajorAxis", "A parabola has no semi-major axis. Give periapsisDistance.");
        } else if (e < 1 && a <= 0) {
            fields.fault("semiMajorAxis", "Must be greater than 0 for an ellipse (eccentricity below 1).");
        } else if (e > 1 && a >= 0) {
            fields.fault(
                    "semiMajorAxis",
                    "Must be negative for a hyperbola (eccentricity above 1). Or give periapsisDistance.");
        }
        return a * (1 - e);
    }

    /** Whole turns come off in degrees, where that is exact. */
    private static double radians(double degrees) {
        return Math.toRadians(Math.IEEEremainder(degrees, 360));
    }

    /** The position and velocity in km and km/s, in the elements' own frame; null, and a fault, if they overflow. */
    double @Nullable [] state(Timeline timeline, double mu) {
        State state;
        if (periapsisTime != null) {
            state = shape.stateAfterPeriapsis(0 - timeline.secondsTo(periapsisTime), mu);
        } else if (Double.isNaN(meanAnomalyDeg)) {
            state = shape.toState(mu);
        } else {
            state = shape.stateAtMeanAnomaly(
                    shape.eccentricity() < 1 ? radians(meanAnomalyDeg) : Math.toRadians(meanAnomalyDeg), mu);
        }
        if (!Double.isFinite(state.position().norm() + state.velocity().norm())) {
            fields.fault("These elements give no finite position and velocity. Check their size and units.");
            return null;
        }
        return state.toArray();
    }
}
