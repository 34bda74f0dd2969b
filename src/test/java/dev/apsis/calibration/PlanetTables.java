package dev.apsis.calibration;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One of JPL's binary files, read without the product's code or Orekit's. Time is TDB, as a whole number of seconds from
 * the file's first day and a remainder. Positions are barycentric, in km, summed straight from the series.
 */
final class PlanetTables {
    static final PlanetTables DE405 = new PlanetTables("/data/lnxp2020.405");

    /** In the order of the file, whose third series is the Earth-Moon barycentre's and whose Moon is geocentric. */
    private static final List<String> SERIES = List.of(
            "mercury", "venus", "earth", "mars", "jupiter", "saturn", "uranus", "neptune", "pluto", "moon", "sun");

    private static final int EARTH = SERIES.indexOf("earth");
    private static final int MOON = SERIES.indexOf("moon");
    private static final int DAY = 86_400;

    // Where the first record keeps the names of its constants, its dates, and the layout of the series.
    private static final int NAMES = 252;
    private static final int DATES = 2652;
    private static final int LAYOUT = 2696;
    private static final int RECORD_BYTES = 1018 * 8;

    private final ByteBuffer file;
    private final Map<String, Double> constants = new HashMap<>();
    private final long recordS;
    private final double moonPart;

    private PlanetTables(String resource) {
        try (InputStream in = PlanetTables.class.getResourceAsStream(resource)) {
            file = ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int i = 0; i < file.getInt(DATES + 24); i++) {
            String name = new String(file.array(), NAMES + 6 * i, 6, StandardCharsets.US_ASCII);
            constants.put(name.strip(), file.getDouble(RECORD_BYTES + 8 * i));
        }
        recordS = (long) file.getDouble(DATES + 16) * DAY;
        moonPart = 1 / (1 + constants.get("EMRAT"));
    }

    static int body(String name) {
        return SERIES.indexOf(name);
    }

    double firstJulianDate() {
        return file.getDouble(DATES);
    }

    /** In km^3/s^2. */
    double mu(int body) {
        double scale = Math.pow(constants.get("AU"), 3) / DAY / DAY;
        if (body == EARTH || body == MOON) {
            return constants.get("GMB") * scale * (body == MOON ? moonPart : 1 - moonPart);
        }
        return constants.get(body > MOON ? "GMS" : "GM" + (body + 1)) * scale;
    }

    /** A body's position and velocity about another. The Moon about the Earth is its own series, undiluted. */
    double[] state(int body, int origin, long whole, double rest) {
        double[] y = new double[6];
        int series = body == MOON ? EARTH : body;
        int originSeries = origin == MOON ? EARTH : origin;
        if (series != originSeries) {
            add(series, 1, whole, rest, y);
            add(originSeries, -1, whole, rest, y);
        }
        add(MOON, lunarWeight(body) - lunarWeight(origin), whole, rest, y);
        return y;
    }

    double[] barycentric(int body, long whole, double rest) {
        double[] y = new double[6];
        add(body == MOON ? EARTH : body, 1, whole, rest, y);
        add(MOON, lunarWeight(body), whole, rest, y);
        return y;
    }

    private double lunarWeight(int body) {
        return body == MOON ? 1 - moonPart : body == EARTH ? -moonPart : 0;
    }

    /** Sums T(k) and its slope k U(k - 1) by their recurrences, the smallest terms first. */
    private void add(int series, double weight, long whole, double rest, double[] y) {
        if (weight == 0) {
            return;
        }
        int first = file.getInt(LAYOUT + 12 * series) - 1;
        int terms = file.getInt(LAYOUT + 12 * series + 4);
        int pieces = file.getInt(LAYOUT + 12 * series + 8);
        long pieceS = recordS / pieces;
        long piece = Math.floorDiv(whole + (long) Math.floor(rest), pieceS);
        double x = ((whole - piece * pieceS - pieceS / 2) + rest) / (pieceS / 2);
        double[] t = new double[terms];
        double[] u = new double[terms];
        t[0] = 1;
        t[1] = x;
        u[0] = 1;
        u[1] = 2 * x;
        for (int k = 2; k < terms; k++) {
            t[k] = 2 * x * t[k - 1] - t[k - 2];
            u[k] = 2 * x * u[k - 1] - u[k - 2];
        }
        int at = (int) ((2 + piece / pieces) * RECORD_BYTES + 8 * (first + 3L * terms * (piece % pieces)));
        for (int axis = 0; axis < 3; axis++) {
            double position = 0;
            double slope = 0;
            for (int k = terms - 1; k >= 0; k--) {
                double coefficient = file.getDouble(at + 8 * (axis * terms + k));
                position += coefficient * t[k];
                slope += k == 0 ? 0 : coefficient * k * u[k - 1];
            }
            y[axis] += weight * position;
            y[axis + 3] += weight * slope / (pieceS / 2);
        }
    }
}
