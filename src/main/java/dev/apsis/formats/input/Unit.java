package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.data.DataException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The units that files use, with their sizes in km, km/s, degrees or SI units. */
enum Unit {
    KM(Dimension.LENGTH, 1, "km", "kilometres", "kilometers"),
    M(Dimension.LENGTH, 1e-3, "m", "metres", "meters"),
    AU(Dimension.LENGTH, Center.AU_KM, "au"),
    KM_PER_S(Dimension.SPEED, 1, "kms", "kms1", "kmsec", "kmps", "kmpers", "kmpersec"),
    M_PER_S(Dimension.SPEED, 1e-3, "ms", "ms1", "msec", "mps", "mpers", "mpersec"),
    AU_PER_DAY(Dimension.SPEED, Center.AU_KM / Constants.DAY_S, "aud", "aud1", "auday", "auperday"),
    KM_PER_DAY(Dimension.SPEED, 1.0 / Constants.DAY_S, "kmd", "kmday", "kmperday"),
    DEGREE(Dimension.ANGLE, 1, "deg", "degree", "degrees"),
    RADIAN(Dimension.ANGLE, 180 / Math.PI, "rad", "radian", "radians"),
    SECOND(Dimension.TIME, 1, "s", "sec"),
    KG(Dimension.MASS, 1, "kg"),
    SQUARE_M(Dimension.AREA, 1, "m2"),
    ONE(Dimension.RATIO, 1, "na", "1");

    /** What a unit measures. */
    enum Dimension {
        LENGTH,
        SPEED,
        ANGLE,
        TIME,
        MASS,
        AREA,
        RATIO,
        NONE
    }

    private final Dimension dimension;
    private final double size;

    private final List<String> keys;

    Unit(Dimension dimension, double size, String... keys) {
        this.dimension = dimension;
        this.size = size;
        this.keys = List.of(keys);
    }

    /** @param key as {@link Field#key} gives it */
    static Optional<Unit> named(String key, Dimension dimension) {
        return Arrays.stream(values())
                .filter(unit -> unit.dimension == dimension && unit.keys.contains(key))
                .findFirst();
    }

    /** A value in this unit, from a field that is in this unit unless it names another. */
    double of(Field field, double value) {
        if (field.unit().isEmpty() || keys.contains(field.unit())) {
            return value;
        }
        Unit given = named(Field.key(field.unit()), dimension)
                .orElseThrow(() -> field.invalid("is in " + DataException.quote(field.unit())
                        + ", which is not a known unit of " + dimension.name().toLowerCase(Locale.ROOT) + "."));
        double converted = given == this ? value : value * given.size / size;
        if (!Double.isFinite(converted)) {
            throw field.invalid("is too large.");
        }
        return converted;
    }

    double of(Field field) {
        return of(field, field.number());
    }

    double size() {
        return size;
    }

    /** The unit of speed that goes with this length in a request. */
    Unit speed() {
        return this == AU ? AU_PER_DAY : this == M ? M_PER_S : KM_PER_S;
    }

    /** Its name in a request, for a length. */
    String label() {
        return keys.get(0);
    }
}
