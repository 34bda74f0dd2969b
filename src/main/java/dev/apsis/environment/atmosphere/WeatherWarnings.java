package dev.apsis.environment.atmosphere;

import dev.apsis.engine.Warning;
import dev.apsis.environment.atmosphere.SpaceWeatherFile.Correction;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Says where a span's space weather is not what was observed. Days are modified Julian dates in UTC. */
public final class WeatherWarnings {
    private static final int MOST_LISTED = 3;

    private WeatherWarnings() {}

    /** For gaps in the record, and for readings that were replaced. */
    public static List<Warning> ofRecord(SpaceWeatherHistory history, long firstDay, long lastDay) {
        List<Warning> warnings = new ArrayList<>();
        if (history.hasGap(firstDay, lastDay)) {
            warnings.add(new Warning(
                    "space-weather-assumed",
                    "The record of space weather, which starts on " + Epoch.date(history.first())
                            + ", lacks days of this span. F10.7 = 150 and Ap = 15 were assumed for them."
                            + " Give forces.drag.spaceWeather to choose other values."));
        }
        List<Correction> corrections = history.corrections(firstDay, lastDay);
        List<Correction> flares = corrections.stream().filter(Correction::flare).toList();
        List<Correction> faults =
                corrections.stream().filter(fix -> !fix.flare()).toList();
        if (!flares.isEmpty()) {
            warnings.add(new Warning(
                    "space-weather-flare",
                    "A solar flare's radio burst does not heat the air as its reading suggests, so the last sound"
                            + " reading was used in its place: " + list(flares) + "."));
        }
        if (!faults.isEmpty()) {
            warnings.add(new Warning(
                    "space-weather-assumed",
                    "Space weather that is missing or outside NRLMSISE-00's range was replaced: " + list(faults)
                            + "."));
        }
        return warnings;
    }

    /** For a span that passes the last observation; {@code update} is the command that gets newer data. */
    public static Warning ofForecast(SpaceWeatherHistory history, long lastDay, String update) {
        String cycle = "a mean solar cycle derived from the record";
        String basis = history.lastPublished() == history.lastObserved()
                ? cycle
                : "the publisher's prediction"
                        + (lastDay > history.lastPublished()
                                ? " up to " + Epoch.date(history.lastPublished()) + ", and then " + cycle
                                : "");
        return new Warning(
                "space-weather-predicted",
                "Space weather after " + Epoch.date(history.lastObserved()) + " is " + basis
                        + ". The real density may differ by tens of percent, and years ahead by a factor of two. "
                        + update + " gets the latest observations.");
    }

    private static String list(List<Correction> corrections) {
        String listed = corrections.stream()
                .limit(MOST_LISTED)
                .map(fix -> String.format(
                        Locale.ROOT,
                        "%s on %s (%.1f for %s)",
                        fix.quantity(),
                        Epoch.date(fix.mjd()),
                        fix.used(),
                        Double.isNaN(fix.published())
                                ? "a blank"
                                : String.format(Locale.ROOT, "%.1f", fix.published())))
                .collect(Collectors.joining(", "));
        return corrections.size() > MOST_LISTED
                ? listed + " and " + (corrections.size() - MOST_LISTED) + " more"
                : listed;
    }
}
