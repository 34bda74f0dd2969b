package dev.apsis.engine.lifetime;

import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/**
 * Tests the band between the earliest and the latest re-entry. The record of space weather is cut on 1 January of each
 * year, an orbit is released on that day, and its band is compared with its lifetime in the whole record. It prints
 * the table of docs/lifetimes.md, or the rows of the altitudes that are given as arguments.
 */
public final class Hindcast {
    /** By then the record holds two solar cycles to forecast from. */
    private static final int FIRST_YEAR = 1979;

    /** Every release up to the last year is down within the record, so that no long life is left out. */
    private record Family(int altitudeKm, int lastYear) {}

    private static final List<Family> FAMILIES =
            List.of(new Family(400, 2024), new Family(475, 2022), new Family(525, 2018), new Family(575, 2008));

    private Hindcast() {}

    public static void main(String[] args) {
        RequestReader whole = new RequestReader(PhysicalData.bundled(), RequestLimits.DEFAULT);
        System.out.println("| Altitude | Releases | Median lifetime | Within the band | Before it | After it"
                + " | Median error of `reentry` | Median `latest` / `earliest` |\n|" + " --- |".repeat(8));
        for (Family family : FAMILIES) {
            if (args.length > 0 && !List.of(args).contains(String.valueOf(family.altitudeKm()))) {
                continue;
            }
            List<Double> years = new ArrayList<>();
            List<Double> errors = new ArrayList<>();
            List<Double> widths = new ArrayList<>();
            int before = 0;
            int after = 0;
            for (int year = FIRST_YEAR; year <= family.lastYear(); year++) {
                LocalDate cut = LocalDate.of(year, 1, 1);
                ObjectNode request =
                        StudyOrbits.request(cut.toString(), family.altitudeKm(), family.altitudeKm(), 51.6, 0.01);
                Lifetime truth = LifetimeCase.resolve(whole, request).estimate();
                if (!truth.earliest().equals(truth.latest())) {
                    throw new IllegalStateException(family + " outlasts the record when released in " + year);
                }
                RequestReader then =
                        new RequestReader(PhysicalData.bundled().withWeatherUpTo(cut), RequestLimits.DEFAULT);
                Lifetime forecast = LifetimeCase.resolve(then, request).estimate();
                double days = LifetimeCase.days(truth.reentry());
                before += days < LifetimeCase.days(forecast.earliest()) ? 1 : 0;
                after += days > LifetimeCase.days(forecast.latest()) ? 1 : 0;
                years.add(days / 365.25);
                errors.add(Math.abs(LifetimeCase.days(forecast.reentry()) / days - 1));
                widths.add(LifetimeCase.days(forecast.latest()) / LifetimeCase.days(forecast.earliest()));
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %d km | %d | %.1f years | %.0f%% | %d | %d | %.0f%% | %.1f |%n",
                    family.altitudeKm(),
                    years.size(),
                    median(years),
                    100.0 * (years.size() - before - after) / years.size(),
                    before,
                    after,
                    100 * median(errors),
                    median(widths));
        }
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
