package dev.apsis.engine.event;

import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.ShadowCone;
import dev.apsis.engine.orbit.Center;
import java.util.List;
import java.util.Set;

/** The edges of the Earth's conical shadow, the same that radiation pressure feels. */
public record Eclipses() implements EventType {
    @Override
    public List<String> kinds() {
        return List.of("penumbra-entry", "umbra-entry", "umbra-exit", "penumbra-exit");
    }

    @Override
    public Set<DataNeed> needs() {
        return Set.of(DataNeed.PLANETS);
    }

    @Override
    public boolean needsGround() {
        return true;
    }

    @Override
    public List<Detector> detectors(Center center, double mu, Environment environment) {
        ShadowCone cone = new ShadowCone(environment);
        return List.of(
                new Edge(cone, 1, "penumbra-entry", "penumbra-exit"), new Edge(cone, -1, "umbra-entry", "umbra-exit"));
    }

    private record Edge(ShadowCone cone, int side, String entry, String exit) implements Detector {
        @Override
        public double value(double t, double[] state) {
            cone.look(t, state);
            return cone.edge(side);
        }

        @Override
        public double turnRate() {
            return ShadowCone.SUN_RATE;
        }

        @Override
        public String kind(boolean rising) {
            return rising ? exit : entry;
        }

        /** Beyond the umbra's tip the inner edge bounds an annular eclipse, which is part of the penumbra. */
        @Override
        public boolean counts() {
            return side > 0 || cone.canHideTheSun();
        }
    }
}
