package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CCSDS messages as lines of {@code KEYWORD = value [unit]}: OMM, OPM, and OEM, whose every row is a state. */
final class KvnReader {
    private static final Pattern VERSION = Pattern.compile("CCSDS_(\\w{3})_VERS[ \\t]*=.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private final PhysicalData data;
    private final States states;
    private String type = "";
    private @Nullable CcsdsMessage message;
    private boolean inCovariance;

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
        reader.finishMessage();
        return reader.type + "-kvn";
    }

    private void line(String line, int number) {
        if (line.regionMatches(true, 0, "COMMENT", 0, 7) || line.startsWith("#")) {
            return;
        }
        int equals = line.indexOf('=');
        if (recognises(line)) {
            finishMessage();
            type = line.substring(6, 9).toLowerCase(Locale.ROOT);
            if (!List.of("omm", "opm", "oem").contains(type)) {
                throw StateFileException.invalid(
                        number,
                        "this is a CCSDS " + type.toUpperCase(Locale.ROOT)
                                + ", which Apsis does not read. It reads OMM, OPM and OEM.");
            }
            message = new CcsdsMessage(number, states);
        } else if (message == null) {
            states.ignored("The text above the first message was skipped.");
        } else if (line.equals("META_START") && type.equals("oem")) {
            message = new CcsdsMessage(number, states);
        } else if (line.equals("COVARIANCE_START") || line.equals("COVARIANCE_STOP")) {
            inCovariance = line.endsWith("START");
            states.ignored("The file's covariance is not propagated.");
        } else if (!inCovariance && !line.equals("META_START") && !line.equals("META_STOP")) {
            if (equals > 0) {
                message.put(field(
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip(),
                        number));
            } else {
                row(message, line, number);
            }
        }
    }

    /** Brackets hold a unit, except in an object's name. */
    private static Field field(String keyword, String value, int number) {
        int bracket = value.lastIndexOf('[');
        if (bracket > 0 && value.endsWith("]") && !Field.key(keyword).startsWith("object")) {
            String unit = value.substring(bracket + 1, value.length() - 1);
            return new Field(keyword, value.substring(0, bracket).strip(), unit, number);
        }
        return new Field(keyword, value, number);
    }

    private void row(CcsdsMessage metadata, String line, int number) {
        String[] words = BLANKS.split(line, 11);
        if (!type.equals("oem") || (words.length != 7 && words.length != 10)) {
            throw StateFileException.malformed(
                    number,
                    DataException.quote(line) + " is not KEYWORD = value"
                            + (type.equals("oem") ? ", nor an epoch and six numbers." : "."));
        }
        List<Field> vector = IntStream.range(1, 7)
                .mapToObj(i -> new Field("column " + (i + 1), words[i], number))
                .toList();
        metadata.addVectors(new Field("epoch", words[0], number), vector, data);
    }

    private void finishMessage() {
        if (message != null && type.equals("omm")) {
            message.addMeanElements(data);
        } else if (message != null && type.equals("opm")) {
            message.addVectors(data);
        }
    }
}
