package dev.apsis.jobs.request;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import org.jspecify.annotations.Nullable;

/** Reads SGP4's mean elements from an initial state: its {@code tle}, its {@code meanElements}, or both. */
record MeanElementsReader(Fields state, PhysicalData data) {
    /** An OMM's catalogue number has up to nine digits. */
    private static final Range CATALOG_NUMBER = Range.whole(0, 999_999_999);

    /** Null if they have a fault. */
    @Nullable
    Tle read() {
        Tle lines = state.has("tle") ? state.parsed("tle", Tle::parse) : null;
        if (!state.has("meanElements")) {
            return lines;
        }
        Tle precise = precise(state.object("meanElements"), lines);
        if (precise != null && lines != null && !precise.roundsTo(lines)) {
            state.fault("tle", "Holds other elements than meanElements. Leave out the one that you do not mean.");
        }
        return precise;
    }

    private @Nullable Tle precise(Fields fields, @Nullable Tle lines) {
        fields.allow(
                "epoch",
                "catalogNumber",
                "meanMotionRevDay",
                "eccentricity",
                "inclinationDeg",
                "raanDeg",
                "argPeriapsisDeg",
                "meanAnomalyDeg",
                "bStar");
        TimeScales time = data.time();
        String epoch = fields.parsed("epoch", text -> time.format(time.parse(text, TimeScale.UTC), TimeScale.UTC));
        double number = fields.number("catalogNumber", CATALOG_NUMBER, lines == null ? 0 : lines.catalogNumber());
        double meanMotion = fields.number("meanMotionRevDay", Range.POSITIVE);
        double eccentricity =
                fields.number("eccentricity", new Range(e -> e >= 0 && e < 1, "0 or more, and less than 1"));
        double inclination = fields.number("inclinationDeg", Range.between(0, 180));
        double raan = fields.number("raanDeg", Range.ANY);
        double argPeriapsis = fields.number("argPeriapsisDeg", Range.ANY);
        double meanAnomaly = fields.number("meanAnomalyDeg", Range.ANY);
        double bStar = fields.number("bStar", Range.ANY);
        if (epoch == null || !fields.sound()) {
            return null;
        }
        return state.attempt(
                "meanElements",
                () -> Tle.ofMeanElements(
                        lines == null ? null : lines.name(),
                        lines == null ? null : lines.designator(),
                        (int) number,
                        epoch,
                        meanMotion,
                        eccentricity,
                        inclination,
                        raan,
                        argPeriapsis,
                        meanAnomaly,
                        bStar));
    }
}
