package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/**
 * The osculating elements of a table's row. Where several columns give the orbit's size, or the place on it, they must
 * agree within their digits, and the most precise is used.
 */
final class RowElements {
    /** Beyond this relative precision, digits are the noise of the program that wrote them. */
    private static final double NOISE = 1e-11;

    /** Spreadsheets drop trailing zeros, so an eccentricity of 0.3 is taken to mean at least 0.300. */
    private static final double COARSEST_ECCENTRICITY = 5e-4;

    /** The table's mean motion may come from another GM: a planet's adds up to a thousandth to the Sun's. */
    private static final double MEAN_MOTION_SLACK = 1e-3;

    private final TableRow row;
    private final Conventions conventions;
    private final PhysicalData data;
    private final double e;
    private final double eRounding;

    /**
     * One column's version of a quantity.
     *
     * @param own the uncertainty from its own digits
     * @param inherited that from the digits of the other elements that the conversion uses
     */
    private record Version(Column column, double value, double own, double inherited) {}

    private RowElements(TableRow row, Conventions conventions, PhysicalData data) {
        this.row = row;
        this.conventions = conventions;
        this.data = data;
        e = value(Column.E);
        eRounding = Math.max(4 * Math.ulp(1.0), Math.min(rounding(Column.E), COARSEST_ECCENTRICITY));
    }

    /** By their names in a request. */
    static Map<String, Object> of(TableRow row, String epoch, Conventions conventions, PhysicalData data) {
        return new RowElements(row, conventions, data).read(epoch);
    }

    private Map<String, Object> read(String epoch) {
        Map<String, Object> elements = new LinkedHashMap<>();
        Version size = size();
        if (size.column() == Column.APOAPSIS) {
            elements.put(Column.Q.element(), size.value());
        } else {
            elements.put(size.column().element(), value(size.column()));
        }
        List.of(Column.E, Column.I, Column.RAAN, Column.ARGP)
                .forEach(column -> elements.put(column.element(), value(column)));
        Column place = place(size, epoch);
        elements.put(place.element(), place == Column.PERIAPSIS_TIME ? periapsisTime() : value(place));
        return elements;
    }

    /** An open orbit has no apoapsis and a parabola no semi-major axis, whatever a table puts there. */
    private Version size() {
        List<Version> all = row.filled(Column.SIZE).stream()
                .filter(column -> column != Column.APOAPSIS || e < 1)
                .map(this::periapsisDistance)
                .toList();
        if (all.isEmpty()) {
            throw row.require(Column.SIZE).invalid("is an apoapsis, which an open orbit does not have.");
        }
        List<Version> sound =
                all.stream().filter(version -> version.value() > 0).toList();
        return sound.isEmpty() ? all.get(0) : best(sound, Double.POSITIVE_INFINITY);
    }

    private Version periapsisDistance(Column column) {
        DoubleBinaryOperator conversion = switch (column) {
            case A -> (a, eccentricity) -> a * (1 - eccentricity);
            case APOAPSIS -> (apoapsis, eccentricity) -> apoapsis * (1 - eccentricity) / (1 + eccentricity);
            default -> (q, eccentricity) -> q;
        };
        double given = value(column);
        double q = conversion.applyAsDouble(given, e);
        double own = Math.abs(conversion.applyAsDouble(rounding(column), e));
        double inherited = Math.abs(conversion.applyAsDouble(given, e + eRounding) - q);
        return new Version(column, q, own, inherited);
    }

    /** Within its rounding of a parabola an orbit has no usable mean anomaly, so the columns cannot be compared. */
    private Column place(Version size, String epoch) {
        List<Column> filled = row.filled(Column.PLACE);
        if (filled.size() == 1 || !(size.value() > 0) || e < 0) {
            return filled.get(0);
        }
        if (Math.abs(e - 1) <= 2 * eRounding) {
            return filled.get(0) == Column.MEAN_ANOMALY ? filled.get(1) : filled.get(0);
        }
        List<Version> versions =
                filled.stream().map(column -> meanAnomaly(column, size, epoch)).toList();
        return best(versions, e < 1 ? 2 * Math.PI : Double.POSITIVE_INFINITY).column();
    }

    /** In radians. */
    private Version meanAnomaly(Column column, Version size, String epoch) {
        if (column == Column.PERIAPSIS_TIME) {
            double a = size.value() * conventions.length().size() / Math.abs(1 - e);
            double meanMotion = Math.sqrt(conventions.origin().mu() / (a * a * a));
            double mean = meanMotion
                    * data.time()
                            .parse(epoch, conventions.scale())
                            .secondsSince(data.time().parse(periapsisTime(), conventions.scale()));
            double sizeError = (size.own() + size.inherited()) / size.value() + eRounding / Math.abs(1 - e);
            return new Version(
                    column,
                    mean,
                    meanMotion * periapsisTimeRoundingS() + Math.abs(mean) * size.own() / size.value(),
                    Math.abs(mean) * (3 * sizeError + MEAN_MOTION_SLACK));
        }
        double angle = Math.toRadians(value(column));
        double rounding = Math.toRadians(rounding(column));
        if (column == Column.MEAN_ANOMALY) {
            return new Version(column, angle, rounding, 0);
        }
        double mean = meanAnomaly(angle, e);
        return new Version(
                column,
                mean,
                Math.max(shift(mean, angle + rounding, e), shift(mean, angle - rounding, e)),
                Math.max(shift(mean, angle, e + eRounding), shift(mean, angle, e - eRounding)));
    }

    private double shift(double mean, double trueAnomaly, double eccentricity) {
        double change = meanAnomaly(trueAnomaly, eccentricity) - mean;
        return Math.abs(e < 1 ? Math.IEEEremainder(change, 2 * Math.PI) : change);
    }

    private static double meanAnomaly(double trueAnomaly, double eccentricity) {
        return new Elements(1, Math.abs(eccentricity), 0, 0, 0, trueAnomaly).meanAnomaly();
    }

    private String periapsisTime() {
        return Dates.epoch(row.plain(Column.PERIAPSIS_TIME), conventions.scale(), data);
    }

    private double periapsisTimeRoundingS() {
        Field time = row.plain(Column.PERIAPSIS_TIME);
        if (Field.isNumber(time.text())) {
            return time.rounding() * Constants.DAY_S;
        }
        long colons = time.text().chars().filter(c -> c == ':').count();
        return colons == 0 ? Constants.DAY_S / 2 : colons == 1 ? 30 : 0.5;
    }

    /**
     * Versions that agree within their own digits show that the other elements are precise enough. If they do not, a
     * version that depends on those elements is that much less certain. Of equally precise ones the first is taken.
     *
     * @param period after which the quantity repeats
     */
    private Version best(List<Version> versions, double period) {
        boolean withinOwnDigits = true;
        double noise = NOISE * Math.max(Math.abs(versions.get(0).value()), Double.isFinite(period) ? period : 0);
        for (int i = 0; i < versions.size(); i++) {
            for (int j = 0; j < i; j++) {
                Version one = versions.get(j);
                Version other = versions.get(i);
                double excess = Math.abs(Math.IEEEremainder(one.value() - other.value(), period))
                        - (one.own() + other.own() + noise);
                if (excess > one.inherited() + other.inherited()) {
                    Field second = row.plain(other.column());
                    throw row.plain(one.column())
                            .invalid("disagrees with " + DataException.quote(second.text()) + " of "
                                    + DataException.quote(second.label()) + " by more than their digits allow. "
                                    + "Correct them, or keep one of the two columns.");
                }
                withinOwnDigits &= excess <= 0;
            }
        }
        double weight = withinOwnDigits ? 0 : 1;
        return Collections.min(
                versions,
                Comparator.comparingDouble(version -> Math.max(noise, version.own() + weight * version.inherited())));
    }

    private double value(Column column) {
        return row.value(column, conventions.length());
    }

    private double rounding(Column column) {
        return row.rounding(column, conventions.length());
    }
}
