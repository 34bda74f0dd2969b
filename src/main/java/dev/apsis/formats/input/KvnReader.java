package dev.apsis.formats.input;

import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CCSDS messages as lines of {@code KEYWORD = value [unit]}: OMM, OPM and OEM. */
final class KvnReader {
    private static final Pattern VERSION = Pattern.compile("CCSDS_(\\w{3})_VERS[ \\t]*=.*", Pattern.CASE_INSENSITIVE);

    private final PhysicalData data;
    private final States states;
    private String type = "";
    private @Nullable OrbitMessage message;
    private @Nullable OemSegment segment;
    private @Nullable CcsdsMessage covariance;
    private int covarianceTerms;

    private KvnReader(PhysicalData data, States states) {
        this.data = data;
        this.states = states;
    }

    static boolean recognises(String line) {
        return line.regionMatches(true, 0, "CCSDS_", 0, 6)
                && VERSION.matcher(line).matches();
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        states.expect(text, "CCSDS_OMM_VERS", "CCSDS_OPM_VERS");
        KvnReader reader = new KvnReader(data, states);
        Lines lines = new Lines(text);
        while (lines.advance()) {
            reader.line(lines.text(), lines.number());
        }
        reader.checkEnd(lines);
        reader.finishMessage();
        return reader.type + "-kvn";
    }

    private void line(String line, int number) {
        if (line.regionMatches(true, 0, "COMMENT", 0, 7) || line.startsWith("#")) {
            return;
        }
        if (recognises(line)) {
            begin(line.substring(6, 9).toLowerCase(Locale.ROOT), number);
        } else if (segment != null) {
            ephemerisLine(segment, line, number);
        } else if (message == null) {
            states.ignored("The text above the first message was skipped.");
        } else if (line.indexOf('=') > 0) {
            message.put(field(line, number));
        } else if (!line.startsWith("META_") && !line.startsWith("COVARIANCE_")) {
            message.spoil(StateFileException.malformed(number, DataException.quote(line) + " is not KEYWORD = value."));
        }
    }

    private void begin(String newType, int number) {
        finishMessage();
        type = newType;
        switch (type) {
            case "omm", "opm" -> message = new OrbitMessage(number, data, states);
            case "oem" -> segment = new OemSegment(number, data, states);
            default ->
                throw StateFileException.invalid(
                        number,
                        "this is a CCSDS " + type.toUpperCase(Locale.ROOT)
                                + ", which Apsis does not read. It reads OMM, OPM and OEM.");
        }
    }

    private void ephemerisLine(OemSegment present, String line, int number) {
        if (line.equalsIgnoreCase("META_START")) {
            finishMessage();
            segment = new OemSegment(number, data, states);
        } else if (line.equalsIgnoreCase("COVARIANCE_START")) {
            covariance = new CcsdsMessage(number);
            covarianceTerms = 0;
        } else if (covariance != null) {
            covarianceLine(present, covariance, line, number);
        } else if (line.indexOf('=') > 0) {
            present.put(field(line, number));
        } else if (!line.equalsIgnoreCase("META_STOP")) {
            present.row(() -> row(line, number));
        }
    }

    /** A matrix is its keywords and then its lower triangle, so a keyword after numbers begins the next one. */
    private void covarianceLine(OemSegment present, CcsdsMessage block, String line, int number) {
        boolean stop = line.equalsIgnoreCase("COVARIANCE_STOP");
        if (stop || line.indexOf('=') > 0) {
            CcsdsMessage next = block;
            if (covarianceTerms > 0) {
                present.covariance(block);
                next = new CcsdsMessage(number);
                covarianceTerms = 0;
            }
            if (!stop) {
                next.put(field(line, number));
            }
            covariance = stop ? null : next;
            return;
        }
        for (String word : Lines.words(line)) {
            if (covarianceTerms == Covariance.TRIANGLE) {
                throw StateFileException.malformed(number, "a covariance has 21 numbers, and this one has more.");
            }
            block.put(new Field(CcsdsCovariance.KEYWORDS.get(covarianceTerms++), word, number));
        }
    }

    /** Brackets hold a unit, except in an object's name. */
    private static Field field(String line, int number) {
        int equals = line.indexOf('=');
        String keyword = line.substring(0, equals).strip();
        String value = line.substring(equals + 1).strip();
        int bracket = value.lastIndexOf('[');
        if (bracket > 0 && value.endsWith("]") && !Field.key(keyword).startsWith("object")) {
            String unit = value.substring(bracket + 1, value.length() - 1);
            return new Field(keyword, value.substring(0, bracket).strip(), unit, number);
        }
        return new Field(keyword, value, number);
    }

    /** Three more numbers are an acceleration, which is not needed. */
    private static List<Field> row(String line, int number) {
        List<String> words = Lines.words(line);
        if (words.size() != 7 && words.size() != 10) {
            throw StateFileException.malformed(
                    number, DataException.quote(line) + " is not KEYWORD = value, nor an epoch and six numbers.");
        }
        return IntStream.range(0, 7)
                .mapToObj(i -> new Field(i == 0 ? "epoch" : "column " + (i + 1), words.get(i), number))
                .toList();
    }

    /** An OEM has no closing line. One that stops early in the middle of a line may have lost its last digits. */
    private void checkEnd(Lines lines) {
        if (segment != null
                && (covariance != null || !segment.hasRows() || (segment.endsEarly() && !lines.endsWithLineBreak()))) {
            throw StateFileException.malformed(
                    lines.number(), "the file ends before its last segment does, so it is cut short.");
        }
    }

    private void finishMessage() {
        if (message != null) {
            message.finish(type);
        } else if (segment != null && segment.endsEarly()) {
            states.assumed("A segment's rows end before its STOP_TIME. They were read as they are, but the file may "
                    + "be cut short.");
        }
        message = null;
        segment = null;
        covariance = null;
    }
}
