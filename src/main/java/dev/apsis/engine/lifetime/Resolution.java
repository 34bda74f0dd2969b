package dev.apsis.engine.lifetime;

/**
 * How finely one run follows the decay. The two resolutions differ in every setting, so that they share no error but
 * that of averaging itself. With the fine values the error is some tenths of a percent against full flights,
 * well under the 2% that is promised; the coarse ones take about half the work.
 *
 * @param decayPerStep the decay that one step may hold, in the measure of {@link AveragedDrag#decayRate}
 * @param turnPerStep how far the node or the periapsis may turn in one step, in radians
 * @param stepScale multiplies every limit on the step that is given in days
 * @param leastDensities how many densities one step takes at least
 * @param densitiesPerDay how many it takes for each day, so as to meet each day's weather
 * @param densitiesPerDecay but no more than this for each unit of decay, since over years the days' errors cancel
 * @param decayPerRevolution the decay in one revolution past which the orbit is flown in full
 * @param flightTolerance the relative error in one step of a full flight
 */
record Resolution(
        double decayPerStep,
        double turnPerStep,
        double stepScale,
        int leastDensities,
        double densitiesPerDay,
        double densitiesPerDecay,
        double decayPerRevolution,
        double flightTolerance) {
    static final Resolution FINE = new Resolution(0.04, 0.6, 1, 13, 4, 2000, 0.15, 1e-9);
    static final Resolution COARSE = new Resolution(0.09, 1, 1.6, 8, 1.3, 600, 0.3, 2e-8);
}
