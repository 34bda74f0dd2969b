package dev.apsis.engine.mission;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An object's mass, and what it does with it.
 *
 * @param massKg at the epoch; null if it is not known, and then there may be no finite burn
 * @param dryMassKg the least that may be left
 * @param maneuvers in order of physical time
 */
public record Propulsion(@Nullable Double massKg, double dryMassKg, List<Maneuver> maneuvers) {
    public static final Propulsion NONE = new Propulsion(null, 0, List.of());

    public Propulsion {
        maneuvers = List.copyOf(maneuvers);
        if (massKg == null && maneuvers.stream().anyMatch(Maneuver.Burn.class::isInstance)) {
            throw new IllegalArgumentException("A finite burn needs a mass");
        }
    }

    /** The index of the first manoeuvre after the epoch that would spend more than there is. */
    public OptionalInt shortfall() {
        double mass = initialMass();
        for (int i = 0; i < maneuvers.size(); i++) {
            Maneuver maneuver = maneuvers.get(i);
            double start = maneuver.trigger() instanceof Trigger.AtTime time ? time.seconds() : 0;
            if (start >= 0) {
                mass = maneuver.massAfter(mass);
            } else if (maneuver instanceof Maneuver.Burn burn) {
                mass -= burn.flowKgS() * Math.max(0, start + burn.durationS());
            }
            if (!suffices(mass)) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    /** Only ratios of it matter where no mass is known. */
    double initialMass() {
        return massKg == null ? 1 : massKg;
    }

    boolean suffices(double left) {
        return left > 0 && (massKg == null || left >= dryMassKg * (1 - 1e-12));
    }
}
