package dev.apsis.environment.atmosphere;

import dev.apsis.engine.lifetime.SolarActivity;

/**
 * The space weather after the last observation, under a mean, a high and a low solar cycle.
 *
 * <p>The mean forecast is the publisher's prediction as far as there is one. From there it is the {@link
 * MeanSolarCycle}, in phase with the last years; the present departures from that cycle fade, each at its own pace, so
 * nothing jumps. This is the idea of McNish and Lincoln (1949). The high and the low forecast part from the mean one
 * at the last observation, and widen to the 5th and 95th percentiles of the cycles' strength, with some room for a
 * cycle that comes early or late.
 */
final class SolarForecast {
    private static final double QUIET = DailyWeather.LEAST_FLUX;
    private static final int YEAR = 365;

    /** In days: a day's departure from the 81-day mean lasts for a third of the Sun's rotation. */
    private static final double DAILY_MEMORY = 9;

    /** In days: the 81-day mean's departure from the cycle lasts as long as the large active regions do. */
    private static final double SEASONAL_MEMORY = 270;

    /** In days: how long a year's geomagnetic activity tells of what follows. */
    private static final double AP_MEMORY = 2 * YEAR;

    /** In days: a cycle keeps its strength through its rise or its fall, but tells little of the next cycle. */
    private static final double STRENGTH_MEMORY = 6 * YEAR;

    /** The scatter in the logarithm of the next month's excess flux, as hindcasts since 1979 show it. */
    private static final double MONTHLY_SCATTER = 0.22;

    /** In days: the band passes from a month's scatter to a cycle's at this pace. */
    private static final double OPENING = YEAR;

    /** The normal distribution's 95th percentile. */
    private static final double DEVIATIONS = 1.645;

    /** In days: half the standard deviation of a cycle's length, which is about a year. */
    private static final double TIMING = 180;

    /** After this many cycles all that fades is gone, and the last one is repeated. */
    private static final int CYCLES = 4;

    private final int period;
    private final int observedDays;
    private final DailySeries mean;
    private final DailySeries high;
    private final DailySeries low;

    /** The series holds so many observed days, and then any publisher's prediction. */
    SolarForecast(DailySeries published, int observedDays) {
        MeanSolarCycle cycle = new MeanSolarCycle(published, observedDays);
        this.period = cycle.length();
        this.observedDays = observedDays;
        // The last cycle is there only so that the band can look ahead.
        this.mean = published.extendedTo(published.days() + (CYCLES + 1) * period);
        continueMean(cycle, published.days());
        this.high = band(cycle.scatter(), 1);
        this.low = band(cycle.scatter(), -1);
    }

    /** For a day after the observed ones, by its index in the series. */
    DailyWeather on(long day, SolarActivity activity) {
        DailySeries series = switch (activity) {
            case MEAN -> mean;
            case HIGH -> high;
            case LOW -> low;
        };
        int repeated = series.days() - 2 * period;
        int i = day < repeated ? (int) day : repeated + (int) ((day - repeated) % period);
        return new DailyWeather(series.flux()[i - 1], series.meanFlux()[i], series.ap()[i]);
    }

    /** Fills in all that the publishers leave unknown: the days from {@code end} on, and any Ap before. */
    private void continueMean(MeanSolarCycle cycle, int end) {
        MeanSolarCycle.Fit fit = cycle.fit(mean.flux(), end);
        double lastMean = mean.meanFlux()[end - 1];
        double seasonal = Math.max(lastMean - QUIET, 1) / (fit.strength() * cycle.excess(fit.dayOfCycle() - 1));
        double daily = mean.flux()[end - 1] - lastMean;
        for (int i = end; i < mean.days(); i++) {
            double t = i - end + 1;
            double strength = StrictMath.pow(fit.strength(), fade(t * t, STRENGTH_MEMORY * STRENGTH_MEMORY))
                    * StrictMath.pow(seasonal, fade(t, SEASONAL_MEMORY));
            double meanFlux = QUIET + strength * cycle.excess(fit.dayOfCycle() + i - end);
            setFlux(mean, i, meanFlux + daily * fade(t, DAILY_MEMORY), meanFlux);
        }
        int lastYearsMiddle = fit.dayOfCycle() + observedDays - end - YEAR / 2;
        double lastYearsAp = DailySeries.average(mean.ap(), observedDays - YEAR, observedDays);
        double apRatio = Math.max(lastYearsAp, 1) / cycle.ap(lastYearsMiddle);
        for (int i = observedDays; i < mean.days(); i++) {
            if (Double.isNaN(mean.ap()[i])) {
                double ratio = StrictMath.pow(apRatio, fade(i - observedDays, AP_MEMORY));
                mean.ap()[i] = Math.min(ratio * cycle.ap(fit.dayOfCycle() + i - end), DailyWeather.MOST_AP);
            }
            if (Double.isNaN(mean.flux()[i])) {
                setFlux(mean, i, mean.flux()[i - 1], mean.meanFlux()[i - 1]);
            }
        }
    }

    /** The high forecast for a side of 1, and the low one for -1. */
    private DailySeries band(double scatter, int side) {
        DailySeries band = mean.extendedTo(mean.days());
        double[] centre = mean.meanFlux();
        for (int i = observedDays; i < band.days(); i++) {
            double opened = 1 - fade(i - observedDays + 1, OPENING);
            double monthly = MONTHLY_SCATTER * (1 - fade(i - observedDays + 1, DAILY_MEMORY / 2));
            double variance = opened * scatter * scatter + (1 - opened) * monthly * monthly;
            double factor = StrictMath.exp(side * DEVIATIONS * Math.sqrt(variance));
            int shift = (int) (TIMING * opened);
            double early = centre[Math.min(i + shift, centre.length - 1)];
            double late = centre[i - shift];
            double extreme = side * Math.max(side * centre[i], Math.max(side * early, side * late));
            double meanFlux = QUIET + factor * (extreme - QUIET);
            setFlux(band, i, mean.flux()[i] + meanFlux - centre[i], meanFlux);
            band.ap()[i] = Math.min(factor * mean.ap()[i], DailyWeather.MOST_AP);
        }
        return band;
    }

    private static void setFlux(DailySeries series, int i, double flux, double meanFlux) {
        double cut = Math.max(0, meanFlux - DailyWeather.MOST_MEAN_FLUX);
        series.flux()[i] = Math.max(QUIET, Math.min(flux - cut, DailyWeather.MOST_FLUX));
        series.meanFlux()[i] = meanFlux - cut;
    }

    private static double fade(double elapsed, double memory) {
        return StrictMath.exp(-elapsed / memory);
    }
}
