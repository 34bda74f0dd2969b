package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The catalogues that give a comet or an asteroid on each line: heliocentric elements on the ecliptic of J2000. Fields
 * are found by their order, not their columns, since lines often lose their leading spaces.
 */
enum SmallBodyList {
    /** The Minor Planet Center's CometEls.txt. */
    MPC_COMETS(
            "mpc-comets",
            TimeScale.TT,
            "(?:\\S{1,12}\\s+){1,2}-?\\d{1,4}\\s\\d\\d\\s+\\d{1,2}\\.\\d+\\s+\\d+\\.\\d+\\s.*",
            "a comet's orbit: a designation, the date of perihelion, q, e, three angles, the epoch, two magnitudes "
                    + "and a name"),
    /** The Minor Planet Center's MPCORB.DAT and its extracts, such as NEA.txt. */
    MPC_ASTEROIDS(
            "mpcorb",
            TimeScale.TT,
            "\\S{1,7}\\s+(?:-?[\\d.]+\\s+){0,2}[I-L]\\d\\d[1-9A-C][1-9A-V]\\s+\\d+\\.\\d+\\s.*",
            "an asteroid's orbit: a designation, two magnitudes, a packed epoch, M, three angles, e, n and a"),
    /** JPL's ELEMENTS.NUMBR and ELEMENTS.UNNUM. */
    JPL_ASTEROIDS(
            "jpl-asteroids",
            TimeScale.TDB,
            "(?:Num\\s+Name|Designation)\\s+Epoch\\s+a\\s+e\\s+i\\s+w\\s+Node\\s+M\\b.*",
            "an asteroid's orbit: a name, the epoch as an MJD, a, e, i, w, the node and M"),
    /** JPL's ELEMENTS.COMET. */
    JPL_COMETS(
            "jpl-comets",
            TimeScale.TDB,
            "Num\\s+Name\\s+Epoch\\s+q\\s+e\\s+i\\s+w\\s+Node\\s+Tp\\b.*",
            "a comet's orbit: a name, the epoch as an MJD, q, e, i, w, the node and the date of perihelion");

    private static final String DECIMAL = "\\s+(-?\\d{1,9}\\.\\d{1,12})";
    private static final Pattern COMET = Pattern.compile("((?:\\S{1,12}\\s+){1,2})(-?\\d{1,4})\\s(\\d\\d)"
            + DECIMAL.repeat(6) + "(?:\\s+(\\d{8}))?(?:\\s+-?\\d{1,2}\\.\\d{1,2}){0,2}"
            + "(?:\\s+((?:\\d{1,4}[A-Z]|\\(\\d|[A-Za-z]).*))?");
    private static final Pattern AFTER_COMET_NAME = Pattern.compile("\\s{2,}|\\t| MPE?C");

    /** The semi-major axis has all its decimals or something after it, or else the line is cut short. */
    private static final Pattern ASTEROID = Pattern.compile("(\\S{1,7})\\s+(?:-?[\\d.]+\\s+){0,2}([I-L]\\d\\d\\w\\w)"
            + DECIMAL.repeat(7) + "(?:(?<=\\.\\d{7})|(\\s.*))");

    private static final Pattern ASTEROID_NAME =
            Pattern.compile("\\s(\\(\\d+\\)(?: \\S.*?)?|[\\dA]\\d{3} (?:[A-Z]{2}\\d*|[PT]-[L123]))(?:\\s+\\d{8})?$");
    private static final Pattern JPL_ROW = Pattern.compile("(\\S.*?)\\s+(-?\\d{1,7})" + DECIMAL.repeat(6) + "\\s.*");
    private static final int LONGEST_LINE = 250;

    private final String format;
    private final TimeScale scale;
    private final Pattern start;
    private final String expected;

    SmallBodyList(String format, TimeScale scale, String start, String expected) {
        this.format = format;
        this.scale = scale;
        this.start = Pattern.compile(start);
        this.expected = expected;
    }

    /** The list of which this is an orbit or, in JPL's, the header. */
    static Optional<SmallBodyList> startedBy(String line) {
        return Arrays.stream(values())
                .filter(list ->
                        line.length() < LONGEST_LINE && list.start.matcher(line).matches())
                .findFirst();
    }

    /** Returns the format's name. Lists may follow one another. */
    String read(String text, PhysicalData data, States states) {
        Lines lines = new Lines(text);
        SmallBodyList present = this;
        boolean started = false;
        while (lines.advance()) {
            String line = lines.text();
            Optional<SmallBodyList> begun = startedBy(line);
            SmallBodyList list = begun.orElse(present);
            present = list;
            started |= begun.isPresent();
            boolean heading = (begun.isPresent() && list.scale == TimeScale.TDB) || line.startsWith("Des'n");
            if (heading || line.startsWith("#") || line.chars().allMatch(c -> c == '-' || c == ' ')) {
                continue;
            }
            if (started || Lines.isMostlyNumbers(line)) {
                states.entry(() -> states.add(list.orbit(new Field("", line, lines.number()), data, states)));
            } else {
                states.ignored("The text above the first orbit was skipped.");
            }
        }
        return format;
    }

    private NamedState orbit(Field line, PhysicalData data, States states) {
        return switch (this) {
            case MPC_COMETS -> comet(fields(COMET, line), line.line(), data, states);
            case MPC_ASTEROIDS -> asteroid(fields(ASTEROID, line), line.line(), data);
            case JPL_ASTEROIDS, JPL_COMETS -> jplRow(fields(JPL_ROW, line), line.line(), data);
        };
    }

    private Matcher fields(Pattern form, Field line) {
        Matcher fields = form.matcher(line.text());
        if (line.text().length() >= LONGEST_LINE || !fields.matches()) {
            throw StateFileException.malformed(
                    line.line(), DataException.quote(line.text()) + " is not " + expected + ".");
        }
        return fields;
    }

    private NamedState comet(Matcher fields, int line, PhysicalData data, States states) {
        String written = fields.group(2) + " " + fields.group(3) + " " + fields.group(4);
        String perihelion =
                Dates.epoch(new Field("the date of perihelion", written, Dates.CALENDAR, line), scale, data);
        Map<String, Object> elements = elements(fields, 5, Column.Q, Column.E, Column.ARGP, Column.RAAN, Column.I);
        elements.put(Column.PERIAPSIS_TIME.element(), perihelion);
        String epoch = perihelion;
        if (fields.group(10) == null) {
            states.assumed("Some comets have no epoch of osculation. Theirs was taken to be the time of perihelion.");
        } else {
            epoch = Dates.epoch(new Field("the epoch", fields.group(10), Dates.CALENDAR, line), scale, data);
        }
        String name =
                fields.group(11) == null ? fields.group(1) : AFTER_COMET_NAME.split(fields.group(11), 2)[0];
        return state(name, epoch, elements, line);
    }

    /** A packed epoch has the century, the month and the day as digits of base 36: K24AH is 2024-10-17. */
    private NamedState asteroid(Matcher fields, int line, PhysicalData data) {
        String packed = fields.group(2);
        String date = Character.digit(packed.charAt(0), 36) + packed.substring(1, 3) + "-"
                + Character.digit(packed.charAt(3), 36) + "-" + Character.digit(packed.charAt(4), 36);
        String epoch = Dates.epoch(new Field("the epoch", date, Dates.CALENDAR, line), scale, data);
        Map<String, Object> elements = elements(fields, 9, Column.A);
        elements.putAll(elements(fields, 3, Column.MEAN_ANOMALY, Column.ARGP, Column.RAAN, Column.I, Column.E));
        Matcher name = ASTEROID_NAME.matcher(Objects.requireNonNullElse(fields.group(10), ""));
        return state(name.find() ? name.group(1) : fields.group(1), epoch, elements, line);
    }

    private NamedState jplRow(Matcher fields, int line, PhysicalData data) {
        Column size = this == JPL_COMETS ? Column.Q : Column.A;
        Map<String, Object> elements = elements(fields, 3, size, Column.E, Column.I, Column.ARGP, Column.RAAN);
        if (this == JPL_COMETS) {
            Field perihelion = new Field("Tp", fields.group(8), Dates.CALENDAR, line);
            elements.put(Column.PERIAPSIS_TIME.element(), Dates.epoch(perihelion, scale, data));
        } else {
            elements.putAll(elements(fields, 8, Column.MEAN_ANOMALY));
        }
        String epoch = Dates.epoch(new Field("Epoch", fields.group(2), "mjd", line), scale, data);
        return state(String.join(" ", Lines.words(fields.group(1))), epoch, elements, line);
    }

    private static Map<String, Object> elements(Matcher fields, int firstGroup, Column... columns) {
        Map<String, Object> elements = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++) {
            elements.put(columns[i].element(), Double.parseDouble(fields.group(firstGroup + i)));
        }
        return elements;
    }

    private NamedState state(String name, String epoch, Map<String, Object> elements, int line) {
        return new NamedState(
                name, new Conventions(scale, Origin.SUN, Frame.ECLIPJ2000, Unit.AU).elements(epoch, elements, line));
    }
}
