package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Vec3;
import java.util.Optional;
import java.util.Set;

/**
 * An engine that fires throughout an arc, with a constant thrust and a constant flow of mass.
 *
 * @param acceleration at time zero, in km/s^2
 * @param massLossRate the share of the mass at time zero that is spent in each second
 */
public record Thrust(Axes axes, Vec3 acceleration, double massLossRate) implements Perturbation, Force {
    @Override
    public String phrase() {
        return "thrust";
    }

    @Override
    public Set<DataNeed> needs() {
        return Set.of();
    }

    /** It pushes the same way in each revolution, and only as much harder as the mass falls. */
    @Override
    public Optional<Irregularity> irregularity(Center center, double periodS) {
        return Optional.empty();
    }

    @Override
    public Force force(ForceContext context) {
        return this;
    }

    @Override
    public void add(double t, double[] state, double[] a) {
        axes.add(state, acceleration, 1 / (1 - massLossRate * t), a, 0);
    }
}
