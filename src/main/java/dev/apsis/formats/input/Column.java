package dev.apsis.formats.input;

import dev.apsis.environment.time.TimeScale;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of a table can hold, and the names that it goes by once case and punctuation are dropped. */
enum Column {
    NAME(Unit.Dimension.NONE, "", "name objectname object satellite satellitename fullname designation label"),
    ID(Unit.Dimension.NONE, "", "id objectid satelliteid"),
    EPOCH(Unit.Dimension.NONE, "", "epoch datetime timestamp"),
    DATE(Unit.Dimension.NONE, "", "date"),
    TIME(Unit.Dimension.NONE, "", "time t"),
    ELAPSED(Unit.Dimension.NONE, "", "seconds"),
    SCALE(Unit.Dimension.NONE, "", "timescale timesystem scale"),
    CENTER(Unit.Dimension.NONE, "", "center centre centername centralbody origin"),
    FRAME(Unit.Dimension.NONE, "", "frame refframe referenceframe coordinatesystem"),
    UNITS(Unit.Dimension.NONE, "", "units unit"),
    X(Unit.Dimension.LENGTH, "", "x rx px posx xpos positionx xposition"),
    Y(Unit.Dimension.LENGTH, "", "y ry py posy ypos positiony yposition"),
    Z(Unit.Dimension.LENGTH, "", "z rz pz posz zpos positionz zposition"),
    VX(Unit.Dimension.SPEED, "", "vx xdot velx xvel velocityx xvelocity"),
    VY(Unit.Dimension.SPEED, "", "vy ydot vely yvel velocityy yvelocity"),
    VZ(Unit.Dimension.SPEED, "", "vz zdot velz zvel velocityz zvelocity"),
    Q(Unit.Dimension.LENGTH, "periapsisDistance", "q rp periapsisdistance periheliondistance periapsisradius"),
    A(Unit.Dimension.LENGTH, "semiMajorAxis", "a sma semimajoraxis"),
    E(Unit.Dimension.NONE, "eccentricity", "e ecc eccentricity"),
    I(Unit.Dimension.ANGLE, "inclinationDeg", "i inc incl inclination"),
    RAAN(Unit.Dimension.ANGLE, "raanDeg", "raan node om lan ascendingnode raofascnode longitudeofascendingnode"),
    ARGP(
            Unit.Dimension.ANGLE,
            "argPeriapsisDeg",
            "argp w aop peri argperiapsis argperigee argofperigee argofpericenter"
                    + " argumentofperigee argumentofperiapsis argumentofperihelion"),
    TRUE_ANOMALY(Unit.Dimension.ANGLE, "trueAnomalyDeg", "trueanomaly nu ta"),
    MEAN_ANOMALY(Unit.Dimension.ANGLE, "meanAnomalyDeg", "meananomaly m ma"),
    PERIAPSIS_TIME(Unit.Dimension.NONE, "periapsisTime", "periapsistime periheliontime tp");

    private static final Pattern TIME_NOTE =
            Pattern.compile("(utc|tai|tt|tdb|gps)?g?(m?jd|iso(?:8601)?)?(utc|tai|tt|tdb|gps)?");

    /**
     * A column's heading, taken apart.
     *
     * @param unit a unit's key; {@code jd} or {@code mjd} for an instant; or empty
     */
    record Heading(
            Column column,
            String label,
            String unit,
            @Nullable TimeScale scale) {}

    private final Unit.Dimension dimension;
    private final String element;
    private final List<String> names;

    Column(Unit.Dimension dimension, String element, String names) {
        this.dimension = dimension;
        this.element = element;
        this.names = List.of(names.split(" "));
    }

    /** Reads a heading such as {@code X (km)}, {@code vx_km_s} or {@code epoch_tdb}; null if it is unknown. */
    static @Nullable Heading heading(String label) {
        String key = Field.key(Normalizer.normalize(label, Normalizer.Form.NFKC)
                .replace("\u03A9", "raan")
                .replace("\u03C9", "argp")
                .replace("\u03BD", "nu"));
        // A bare "jd", "mjd_tt" or "utc" is an epoch.
        Heading bare = key.isEmpty() || key.equals("g") ? null : EPOCH.qualified(label, key);
        if (bare != null) {
            return bare;
        }
        for (Column column : values()) {
            for (String name : column.names) {
                Heading heading = key.startsWith(name) ? column.qualified(label, key.substring(name.length())) : null;
                if (heading != null) {
                    return heading;
                }
            }
        }
        return null;
    }

    Unit.Dimension dimension() {
        return dimension;
    }

    /** Its name among a request's elements. */
    String element() {
        return element;
    }

    /** Its usual name, for a message. */
    String label() {
        return names.get(0);
    }

    private @Nullable Heading qualified(String label, String note) {
        if (note.isEmpty() || Unit.named(note, dimension).isPresent()) {
            return new Heading(this, label, note, null);
        }
        Matcher time = TIME_NOTE.matcher(note);
        if ((this == EPOCH || this == DATE || this == TIME || this == PERIAPSIS_TIME) && time.matches()) {
            String count = time.group(2) != null && time.group(2).endsWith("jd") ? time.group(2) : "";
            String scale = time.group(1) != null ? time.group(1) : Objects.requireNonNullElse(time.group(3), "");
            return new Heading(this, label, count, Conventions.scaleNamed(scale).orElse(null));
        }
        return null;
    }
}
