package dev.apsis.environment.gravity;

import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.orbit.Wgs84;
import dev.apsis.environment.data.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The header of a gravity model in ICGEM's layout. Only what the field cannot do without is required of it.
 *
 * @param mu in km^3/s^2
 * @param radius in km
 * @param tideSystem null if the header names none
 * @param intervals whether each term that varies has a start and an end, as in the layout's version 2
 */
record IcgemHeader(
        String model,
        int degree,
        double mu,
        double radius,
        boolean normalised,
        @Nullable TideSystem tideSystem,
        boolean intervals) {
    private static final int MAX_CHARACTERS = 1 << 18;

    /** Models of the Earth differ by a few parts in a million. */
    private static final double EARTH_TOLERANCE = 1e-3;

    static IcgemHeader read(Source source) throws IOException {
        Map<String, String> header = keywords(source.head(MAX_CHARACTERS));
        String degree = firstWord(header, "max_degree");
        if (!degree.matches("\\d{1,6}")) {
            throw new IOException("its header lacks max_degree");
        }
        double mu = number(header, "gravity_constant") / 1e9;
        double radius = number(header, "radius") / 1e3;
        if (!(Math.abs(mu / Gravity.EARTH_MU - 1) < EARTH_TOLERANCE
                && Math.abs(radius / Wgs84.EQUATORIAL_RADIUS_KM - 1) < EARTH_TOLERANCE)) {
            throw new IOException("its gravitational parameter or its radius is not the Earth's, in metres");
        }
        String model = firstWord(header, "modelname");
        return new IcgemHeader(
                model.isEmpty() ? source.name().replaceFirst("(?i)(\\.gfc)?(\\.gz)?$", "") : model,
                Integer.parseInt(degree),
                mu,
                radius,
                !letters(header, "norm").startsWith("unnorm"),
                tideSystem(letters(header, "tide_system")),
                firstWord(header, "format").toLowerCase(Locale.ROOT).startsWith("icgem2"));
    }

    /** Free text may come first, so of two lines that start with one word, the later counts. */
    private static Map<String, String> keywords(String head) {
        Map<String, String> header = new HashMap<>();
        for (String line : head.lines().toList()) {
            String[] words = line.strip().split("\\s+", 2);
            String keyword = words[0].toLowerCase(Locale.ROOT);
            if (keyword.startsWith("end_of_head") || keyword.equals("gfc")) {
                break;
            } else if (keyword.startsWith("begin_of_head")) {
                header.clear();
            } else if (words.length > 1) {
                header.put(keyword.endsWith("gravity_constant") ? "gravity_constant" : keyword, words[1]);
            }
        }
        return header;
    }

    private static @Nullable TideSystem tideSystem(String letters) {
        if (letters.startsWith("zero")) {
            return TideSystem.ZERO_TIDE;
        }
        if (letters.startsWith("mean")) {
            return TideSystem.MEAN_TIDE;
        }
        return letters.startsWith("tidefree") ? TideSystem.TIDE_FREE : null;
    }

    private static String firstWord(Map<String, String> header, String keyword) {
        return header.getOrDefault(keyword, "").split("\\s+", 2)[0];
    }

    private static String letters(Map<String, String> header, String keyword) {
        return header.getOrDefault(keyword, "").toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }

    private static double number(Map<String, String> header, String keyword) throws IOException {
        try {
            return IcgemCoefficients.number(firstWord(header, keyword));
        } catch (NumberFormatException e) {
            throw new IOException("its header gives no number for " + keyword, e);
        }
    }
}
