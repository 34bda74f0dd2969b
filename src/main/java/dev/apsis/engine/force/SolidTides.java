package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import java.util.Optional;
import java.util.Set;

/**
 * The pull of the tides that the Sun, the Moon and the wobble of the pole raise in the solid Earth, by chapter 6 of the
 * IERS Conventions (2010). What a gravity file already holds of the permanent tide is left out; any other field is
 * taken as tide-free.
 */
public record SolidTides() implements Perturbation {
    @Override
    public String phrase() {
        return "solid tides";
    }

    @Override
    public Set<DataNeed> needs() {
        return Set.of(DataNeed.PLANETS, DataNeed.EARTH_ORIENTATION);
    }

    @Override
    public Force force(ForceContext context) {
        TideSystem system = context.gravity() instanceof Gravity.Harmonics harmonics
                ? harmonics.field().tideSystem()
                : TideSystem.TIDE_FREE;
        return new SolidTidesField(context.environment().solidTides(system));
    }

    /** The bulges follow the Moon and the Sun, and not the Earth's rotation. */
    @Override
    public Optional<Irregularity> irregularity(Center center, double periodS) {
        return Optional.of(new Irregularity(phrase(), Irregularity.Severity.SLIGHT));
    }
}
