package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Minor Planet Center's one-line comet orbits, as in CometEls.txt: heliocentric, on the ecliptic of J2000, in TT.
 * Fields are found by their order, not their columns, since lines often lose their leading spaces.
 */
final class CometReader {
    private static final String DECIMAL = "(\\d{1,4}\\.\\d{1,12})";
    private static final Pattern START =
            Pattern.compile("(?:\\S{1,12}\\s+){1,2}-?\\d{1,4} \\d\\d +\\d{1,2}\\.\\d+\\s+\\d+\\.\\d+\\s.*");
    private static final Pattern LINE = Pattern.compile("((?:\\S{1,12}\\s+){1,2})(-?\\d{1,4}) (\\d\\d)"
            + ("\\s+" + DECIMAL).repeat(6) + "(?:\\s+(\\d{8}))?(?:\\s+-?\\d{1,2}\\.\\d{1,2}){0,2}(?:\\s+(\\S.*))?");
    private static final Pattern AFTER_NAME = Pattern.compile("\\s{2,}|\\t| MPE?C");
    private static final Pattern NAME = Pattern.compile("(?:\\d{1,4}[A-Z]|[A-Z]/|\\(\\d|[A-Za-z]).*");
    private static final List<String> ELEMENTS =
            List.of("periapsisDistance", "eccentricity", "argPeriapsisDeg", "raanDeg", "inclinationDeg");
    private static final Conventions CONVENTIONS = new Conventions(TimeScale.TT, Center.SUN, Frame.ECLIPJ2000, Unit.AU);
    private static final int LONGEST_LINE = 250;
    private static final LocalDate GREGORIAN_REFORM = LocalDate.of(1582, 10, 15);

    private CometReader() {}

    static boolean recognises(String line) {
        return line.length() < LONGEST_LINE && START.matcher(line).matches();
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        Lines lines = new Lines(text);
        boolean started = false;
        while (lines.advance()) {
            started |= recognises(lines.text());
            if (started && !lines.text().startsWith("#")) {
                states.entry(() -> comet(lines.text(), lines.number(), data, states));
            } else if (!lines.text().startsWith("#")) {
                states.ignored("The text above the first comet was skipped.");
            }
        }
        return "mpc-comets";
    }

    private static void comet(String line, int number, PhysicalData data, States states) {
        Matcher fields = LINE.matcher(line);
        if (line.length() >= LONGEST_LINE
                || !fields.matches()
                || (fields.group(11) != null && !NAME.matcher(fields.group(11)).matches())) {
            throw StateFileException.malformed(
                    number,
                    DataException.quote(line) + " is not a comet's orbit: a "
                            + "designation, the date of perihelion, q, e, three angles, the epoch, two magnitudes and a name.");
        }
        String perihelion =
                Dates.epoch(new Field("perihelion", perihelion(fields, number), number), TimeScale.TT, data);
        Map<String, Object> elements = new LinkedHashMap<>();
        for (int i = 0; i < ELEMENTS.size(); i++) {
            elements.put(ELEMENTS.get(i), Double.parseDouble(fields.group(5 + i)));
        }
        elements.put("periapsisTime", perihelion);
        String day = fields.group(10);
        String epoch = perihelion;
        if (day == null) {
            states.assumed("Some comets have no epoch of osculation. Theirs was taken to be the time of perihelion.");
        } else {
            String date = day.substring(0, 4) + "-" + day.substring(4, 6) + "-" + day.substring(6) + "T00:00:00";
            epoch = Dates.epoch(new Field("epoch", date, number), TimeScale.TT, data);
        }
        String name = fields.group(11) == null ? fields.group(1) : AFTER_NAME.split(fields.group(11), 2)[0];
        states.add(new NamedState(name, CONVENTIONS.elements(epoch, elements, number)));
    }

    private static String perihelion(Matcher fields, int number) {
        BigDecimal days = new BigDecimal(fields.group(4));
        try {
            LocalDate month = LocalDate.of(Integer.parseInt(fields.group(2)), Integer.parseInt(fields.group(3)), 1);
            if (days.intValue() > month.lengthOfMonth() + 1) {
                throw new DateTimeException("past the month's end");
            }
            LocalDate date = month.plusDays(days.intValue() - 1L);
            if (date.isBefore(GREGORIAN_REFORM)) {
                // The date is Julian. That calendar's extra leap days end each February of three centuries in four.
                int century = Math.floorDiv(month.getYear() - (month.getMonthValue() <= 2 ? 1 : 0), 100);
                date = date.plusDays(century - Math.floorDiv(century, 4) - 2L);
            }
            long nanos = days.remainder(BigDecimal.ONE)
                    .multiply(BigDecimal.valueOf(86_400_000_000_000L))
                    .longValue();
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                    date.atStartOfDay().plusNanos(nanos));
        } catch (DateTimeException e) {
            throw StateFileException.malformed(number, "the date of perihelion does not exist.");
        }
    }
}
