package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Precise orbits in SP3, versions a to d. Each satellite's position at each epoch is a state, named by the satellite's
 * code. Fields are found by their order where they can be, since editors change runs of spaces.
 */
final class Sp3Reader {
    private static final Pattern FIRST_LINE =
            Pattern.compile("#[a-d ][PV ] ?\\d{4}(?:\\s+\\d{1,2}){4}\\s+\\d{1,2}\\.\\d+\\s+(\\d{1,7})(?:\\s+(.*))?");
    private static final Pattern EPOCH =
            Pattern.compile("\\*\\s+(\\d{4})" + "\\s+(\\d{1,2})".repeat(4) + "\\s+(\\d{0,2}\\.\\d{0,9})\\d*");

    /** A number that fills its 14 columns runs into the one before it. */
    private static final String NUMBER = "\\s*(-?\\d{0,7}\\.(?:\\d{1,12}(?![\\d.])|\\d{6}))";

    private static final Pattern RECORD = Pattern.compile("([PV])\\s*([A-Z]?) ?(\\d{1,2})" + NUMBER.repeat(3) + ".*");
    private static final Pattern EARTH_FIXED =
            Pattern.compile("(?:ig[sb]|itr|slr|wgs|ecef|ecf|pz|gtrf|cgcs|bdcs|jgs).*");

    /** The column of a position record's manoeuvre flag, from 0. */
    private static final int MANEUVER_FLAG = 78;

    /** A record's last coordinate ends at this column. */
    private static final int RECORD_LENGTH = 46;

    private static final double DECIMETRES_PER_KM = 1e4;
    private static final int BEIDOU_BEHIND_GPS_S = 14;

    private final PhysicalData data;
    private final States states;
    private final Frame frame;
    private final int declaredEpochs;
    private @Nullable Field timeSystem;
    private @Nullable TrackedRows rows;
    private String epoch = "";
    private int epochs;
    private int records;
    private int recordsOfEpochBefore;

    private Sp3Reader(Matcher header, PhysicalData data, States states) {
        this.data = data;
        this.states = states;
        declaredEpochs = Integer.parseInt(header.group(1));
        frame = frame(Objects.requireNonNullElse(header.group(2), ""));
    }

    static boolean recognises(String line) {
        return line.startsWith("#") && FIRST_LINE.matcher(line).matches();
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        Lines lines = new Lines(text);
        Sp3Reader reader = null;
        while (lines.advance()) {
            Matcher header = FIRST_LINE.matcher(lines.text());
            if (header.matches()) {
                if (reader != null) {
                    reader.finishWithoutEof(lines);
                }
                reader = new Sp3Reader(header, data, states);
            } else if (reader == null) {
                states.ignored("The text outside the SP3 records was skipped.");
            } else if (lines.text().equals("EOF")) {
                reader.finish();
                reader = null;
            } else {
                reader.line(lines.text(), lines.number());
            }
        }
        if (reader != null) {
            reader.finishWithoutEof(lines);
        }
        return "sp3";
    }

    /** The first line ends with the data used, the frame, the kind of orbit and the agency, any of which may be blank. */
    private Frame frame(String descriptors) {
        for (String word : Lines.words(descriptors)) {
            String key = Field.key(word);
            Optional<Frame> named = Conventions.frameNamed(key.equals("eme00") || key.equals("eme2k") ? "j2000" : key);
            if (named.isPresent()) {
                return named.get();
            }
            if (key.equals("eci") || key.equals("inert")) {
                states.assumed("The file's inertial frame was taken as GCRF.");
                return Frame.GCRF;
            }
        }
        if (Lines.words(descriptors).stream()
                .noneMatch(word -> word.length() > 2
                        && !word.equals("SLR")
                        && EARTH_FIXED.matcher(Field.key(word)).matches())) {
            states.assumed("The first line names no known frame, so ITRF was assumed, as is usual for SP3.");
        }
        return Frame.ITRF;
    }

    private void line(String line, int number) {
        if (line.startsWith("*")) {
            epoch(line, number);
        } else if (line.startsWith("/*") || line.startsWith("EP") || line.startsWith("EV")) {
            // Comments and correlations hold no state.
            return;
        } else if (rows != null) {
            TrackedRows open = rows;
            records++;
            states.entry(() -> record(open, line, number));
        } else if (line.startsWith("%c") && timeSystem == null) {
            List<String> words = Lines.words(line);
            timeSystem = new Field("time system", words.size() > 3 ? words.get(3) : line, number);
        } else if ("#+%".indexOf(line.charAt(0)) < 0) {
            throw StateFileException.malformed(number, DataException.quote(line) + " is no line of an SP3 header.");
        }
    }

    /** Galileo's, QZSS's and NavIC's times are GPS's to some nanoseconds. Versions a and b have only GPS's. */
    private TimeScale scale() {
        if (timeSystem == null) {
            return TimeScale.GPS;
        }
        return Set.of("ccc", "gal", "qzs", "irn", "bdt").contains(timeSystem.key())
                ? TimeScale.GPS
                : Conventions.scale(timeSystem);
    }

    /** Some writers let a field overflow, as in minute 60, and it is carried. */
    private void epoch(String line, int number) {
        Matcher fields = EPOCH.matcher(line);
        try {
            if (!fields.matches()) {
                throw new DateTimeException(line);
            }
            int[] parts = IntStream.rangeClosed(1, 5)
                    .map(i -> Integer.parseInt(fields.group(i)))
                    .toArray();
            boolean beidou = timeSystem != null && timeSystem.key().equals("bdt");
            LocalDateTime time = LocalDate.of(parts[0], parts[1], parts[2])
                    .atStartOfDay()
                    .plusMinutes(60L * parts[3] + parts[4])
                    .plusSeconds(beidou ? BEIDOU_BEHIND_GPS_S : 0)
                    .plusNanos(new BigDecimal("0" + fields.group(6))
                            .movePointRight(9)
                            .longValue());
            epoch = Dates.epoch(
                    new Field("epoch", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time), number), scale(), data);
        } catch (DateTimeException e) {
            throw StateFileException.malformed(number, DataException.quote(line) + " is not an epoch.");
        }
        epochs++;
        recordsOfEpochBefore = records;
        records = 0;
        if (rows == null) {
            rows = new TrackedRows(new Conventions(scale(), Origin.EARTH, frame, Unit.KM), data, states);
        }
    }

    private void record(TrackedRows open, String line, int number) {
        Matcher fields = RECORD.matcher(line);
        if (!fields.matches()) {
            throw StateFileException.malformed(
                    number, DataException.quote(line) + " is not P or V, a satellite and three coordinates.");
        }
        String name = (fields.group(2).isEmpty() ? "G" : fields.group(2))
                + (fields.group(3).length() == 1 ? "0" : "")
                + fields.group(3);
        if (!states.wants(name, null)) {
            return;
        }
        double[] xyz = IntStream.rangeClosed(4, 6)
                .mapToDouble(i -> Double.parseDouble(fields.group(i)))
                .toArray();
        boolean absent = Arrays.stream(xyz).allMatch(value -> value == 0)
                || Arrays.stream(xyz).anyMatch(value -> Math.floor(Math.abs(value)) == 999_999);
        if (fields.group(1).equals("V")) {
            if (!absent) {
                Arrays.setAll(xyz, i -> xyz[i] / DECIMETRES_PER_KM);
                open.addVelocity(name, epoch, Vec3.of(xyz, 0));
            }
        } else if (absent) {
            states.ignored("The positions that the file marks as missing are left out.");
        } else {
            if (line.length() > MANEUVER_FLAG && line.charAt(MANEUVER_FLAG) == 'M') {
                open.breakTrack(name);
            }
            open.addPosition(name, epoch, Vec3.of(xyz, 0), number);
        }
    }

    /** Some publishers leave out the closing line, so a file that has all its records does without it. */
    private void finishWithoutEof(Lines lines) {
        if (epochs < declaredEpochs
                || records < recordsOfEpochBefore
                || lines.text().length() < RECORD_LENGTH) {
            throw StateFileException.malformed(
                    lines.number(),
                    "the file ends without EOF at epoch " + epochs + " of " + declaredEpochs + ", so it is cut short.");
        }
        finish();
    }

    private void finish() {
        if (rows != null) {
            rows.finish();
        }
    }
}
