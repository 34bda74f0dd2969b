package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Constants;
import java.util.List;
import java.util.Optional;

/** The central body's attraction. */
public sealed interface Gravity {
    /** The Earth's gravitational parameter where no model gives another, km^3/s^2. */
    double EARTH_MU = 398_600.4415;

    /** In km^3/s^2. */
    double mu();

    /** Whether the field turns with the Earth. */
    default boolean turns() {
        return false;
    }

    /** The degree of the field that turns; zero if none does. */
    default int degree() {
        return 0;
    }

    /** The order of the field that turns; zero if none does. */
    default int order() {
        return 0;
    }

    /** As {@link Perturbation#irregularity}. */
    default Optional<Irregularity> irregularity(double periodS) {
        return Optional.empty();
    }

    /** A sphere. */
    record PointMass(double mu) implements Gravity {}

    /**
     * A field symmetric about the integration frame's z axis.
     *
     * @param j J2, J3 and so on
     */
    record Zonal(double mu, double radius, List<Double> j) implements Gravity {
        public Zonal {
            j = List.copyOf(j);
        }
    }

    /** A model fixed in ITRF, cut at a degree and an order. */
    record Harmonics(GravityField field, int degree, int order) implements Gravity {
        @Override
        public double mu() {
            return field.mu();
        }

        @Override
        public boolean turns() {
            return true;
        }

        @Override
        public Optional<Irregularity> irregularity(double periodS) {
            if (degree < 2) {
                return Optional.empty();
            }
            if (order == 0) {
                return Optional.of(new Irregularity(
                        "the daily wobble of the gravity model's pole, which the zonal model does not have",
                        Irregularity.Severity.SLIGHT));
            }
            // If the Earth turns nearly a whole number of times in each revolution, each sees the same field.
            double turns = periodS / Constants.SIDEREAL_DAY_S;
            boolean resonant = turns > 0.5 && Math.abs(Math.IEEEremainder(turns, 1)) < 0.01;
            return Optional.of(new Irregularity(
                    "the tesseral harmonics, which turn with the Earth",
                    resonant ? Irregularity.Severity.SLIGHT : Irregularity.Severity.USUAL));
        }
    }
}
