package dev.apsis.engine.event;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Vec3;
import java.util.List;

/** The crossings of a plane. */
public record Nodes(Plane plane) implements EventType {
    @Override
    public List<String> kinds() {
        return List.of("ascending-node", "descending-node");
    }

    @Override
    public String whenUndefined() {
        return "The orbit lies in the frame's xy plane within the accuracy asked for, and so has no nodes";
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        return List.of(new Detector() {
            /** The sine of the latitude. */
            @Override
            public double value(double t, double[] state) {
                Vec3 r = Vec3.of(state, 0);
                return plane.poleAt(t).dot(r) / r.norm();
            }

            @Override
            public String kind(boolean rising) {
                return rising ? "ascending-node" : "descending-node";
            }
        });
    }
}
