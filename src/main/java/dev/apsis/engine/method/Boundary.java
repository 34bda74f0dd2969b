package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.ShadowCone;

/** A surface at which a step is cut short: an edge of the shadow, the ground, a body's surface, or a section. */
interface Boundary {
    /** What happens there. */
    enum Action {
        /** The forces change, and the motion goes on. */
        CROSS,
        /** The motion ends. */
        STOP,
        /** The arc is handed back to its method. Such a surface is always crossed, and never grazed. */
        PAUSE
    }

    Action action();

    /** Of order one at most, positive until the surface is reached, for a {@link Trajectory}'s point. */
    double clearance(double[] point);

    /** Whether a step between these points could reach it. It is asked once for each step. */
    boolean inReach(double[] a, double[] b);

    /** How much faster than the orbit its geometry turns, in rad/s. */
    default double turnRate(double[] point) {
        return 0;
    }

    /** An edge of the region of light or shadow that the object is in. */
    record ShadowEdge(ForceModel forces, int edge) implements Boundary {
        @Override
        public Action action() {
            return Action.CROSS;
        }

        @Override
        public double clearance(double[] point) {
            return forces.clearance(edge, point[Trajectory.TIME], point);
        }

        @Override
        public boolean inReach(double[] a, double[] b) {
            return edge < forces.edges();
        }

        @Override
        public double turnRate(double[] point) {
            return ShadowCone.SUN_RATE;
        }
    }
}
