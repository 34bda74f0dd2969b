package dev.apsis.environment.atmosphere;

/**
 * NRLMSISE-00's inputs for one UTC day. Fluxes are at 10.7 cm, as observed, in solar flux units.
 *
 * @param flux the flux of the day before
 * @param meanFlux its centred 81-day mean
 * @param ap the daily geomagnetic index
 */
public record DailyWeather(double flux, double meanFlux, double ap) {
    /** What is assumed where nothing is known: moderate activity. */
    public static final DailyWeather ASSUMED = new DailyWeather(150, 150, 15);

    /** The quietest Sun on record gave 64, and every lower reading is a fault of the instrument. */
    static final double LEAST_FLUX = 60;

    /** Above this the model's quadratic terms run away. Every higher reading on record is a flare. */
    static final double MOST_FLUX = 400;

    /** The highest mean on record, in 1957, is 280. */
    static final double MOST_MEAN_FLUX = 300;

    /** The top of the index's scale. */
    static final double MOST_AP = 400;
}
