package dev.apsis.peer;

import org.orekit.models.earth.atmosphere.NRLMSISE00InputParameters;
import org.orekit.time.AbsoluteDate;

/** Space weather that never changes, for Orekit's NRLMSISE-00. */
public record ConstantWeather(double flux, double meanFlux, double ap) implements NRLMSISE00InputParameters {
    @Override
    public AbsoluteDate getMinDate() {
        return AbsoluteDate.PAST_INFINITY;
    }

    @Override
    public AbsoluteDate getMaxDate() {
        return AbsoluteDate.FUTURE_INFINITY;
    }

    @Override
    public double getDailyFlux(AbsoluteDate date) {
        return flux;
    }

    @Override
    public double getAverageFlux(AbsoluteDate date) {
        return meanFlux;
    }

    @Override
    public double[] getAp(AbsoluteDate date) {
        return new double[] {ap, ap, ap, ap, ap, ap, ap};
    }
}
