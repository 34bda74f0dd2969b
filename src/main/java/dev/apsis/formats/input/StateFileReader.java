package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.sgp4.TleLines;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of initial states in any of the known formats, which it tells by the content. Thread-safe.
 *
 * <p>The CCSDS readers are Apsis's own. Orekit's refuse files that the catalogues serve (an empty creation date,
 * several messages in one file, a comment out of place), and do not read OMM's JSON and CSV.
 */
public final class StateFileReader {
    /** How many lines of title may stand above the first one that shows the format. */
    private static final int TITLE_LINES = 200;

    private final PhysicalData data;

    public StateFileReader(PhysicalData data) {
        this.data = data;
    }

    /**
     * Reads the whole file, or none of it.
     *
     * @throws StateFileException with the line and the cause
     */
    public StateFile read(byte[] bytes, int maxStates) {
        return read(bytes, maxStates, false);
    }

    /**
     * The same, but invalid entries may be left out and listed.
     *
     * @throws StateFileException if the file as a whole is at fault, or has no valid entry
     */
    public StateFile read(byte[] bytes, int maxStates, boolean skipInvalid) {
        return read(
                bytes, new States(maxStates, skipInvalid ? States.OnInvalid.SKIP : States.OnInvalid.OFFER_TO_SKIP, null));
    }

    /**
     * Reads one object's positions and velocities over time.
     *
     * @param object its name or designator; needed only if the file holds several
     * @throws StateFileException with the line and the cause
     */
    public Ephemeris ephemeris(byte[] bytes, @Nullable String object, int maxRows) {
        return Ephemeris.of(read(bytes, new States(maxRows, States.OnInvalid.REFUSE, object)), data);
    }

    private StateFile read(byte[] bytes, States states) {
        return states.finish(read(clean(TextDecoder.decode(bytes)), states));
    }

    private String read(String text, States states) {
        Lines lines = new Lines(text);
        if (!lines.advance()) {
            throw new StateFileException(StateFileException.Kind.MALFORMED, "The file is empty.");
        }
        String first = lines.text();
        if (first.startsWith("PK\3\4") || first.startsWith("\u2039\b") || first.startsWith("\u00D0\u00CF")) {
            throw new StateFileException(
                    StateFileException.Kind.MALFORMED,
                    "The file is an archive or a workbook. Unpack it, or save the sheet as CSV.");
        }
        boolean titled = lines.advance() && TleLines.isElementLine(lines.text());
        if (first.startsWith("<") && !titled) {
            return XmlReader.read(text, data, states);
        }
        if ((first.startsWith("[") || first.startsWith("{")) && !titled) {
            return JsonReader.read(text, data, states);
        }
        if (HorizonsReader.recognises(text)) {
            return HorizonsReader.read(text, data, states);
        }
        lines = new Lines(text);
        for (int i = 0; i < TITLE_LINES && lines.advance(); i++) {
            String line = lines.text();
            if (KvnReader.recognises(line)) {
                return KvnReader.read(text, data, states);
            } else if (CometReader.recognises(line)) {
                return CometReader.read(text, data, states);
            } else if (TleLines.isElementLine(line)) {
                return TleReader.read(text, states);
            } else if (CsvReader.recognises(line)) {
                return CsvReader.read(text, data, states);
            }
        }
        throw new StateFileException(
                StateFileException.Kind.MALFORMED,
                "The file, which begins "
                        + DataException.quote(first)
                        + ", is in no format that Apsis reads: TLE, CCSDS OMM, OPM or OEM, the Minor "
                        + "Planet Center's comet list, a JPL Horizons vector table, or CSV with a header such as "
                        + "epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s. With curl, use --data-binary, since -d drops line ends.");
    }

    /** Undoes what joining files and pasting from a page add: inner byte-order marks, no-break spaces, a code fence. */
    private static String clean(String text) {
        String plain = text.replace("\uFEFF", "").replace('\u00A0', ' ');
        return plain.startsWith("```") ? plain.replaceAll("(?m)^```\\w*", "") : plain;
    }
}
