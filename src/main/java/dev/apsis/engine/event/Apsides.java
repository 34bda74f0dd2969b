package dev.apsis.engine.event;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import java.util.List;

/** The points where r . v changes sign. */
public record Apsides() implements EventType {
    @Override
    public List<String> kinds() {
        return List.of("periapsis", "apoapsis");
    }

    @Override
    public String whenUndefined() {
        return "The orbit is circular within the accuracy asked for, and so has no apsides";
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        return List.of(new Detector() {
            /** The radial speed over a speed that is never zero. On a nearly circular orbit its size is about e. */
            @Override
            public double value(double t, double[] s) {
                double r2 = s[0] * s[0] + s[1] * s[1] + s[2] * s[2];
                double v2 = s[3] * s[3] + s[4] * s[4] + s[5] * s[5];
                return (s[0] * s[3] + s[1] * s[4] + s[2] * s[5]) / Math.sqrt(0.5 * (r2 * v2 + mu * Math.sqrt(r2)));
            }

            @Override
            public String kind(boolean rising) {
                return rising ? "periapsis" : "apoapsis";
            }
        });
    }
}
