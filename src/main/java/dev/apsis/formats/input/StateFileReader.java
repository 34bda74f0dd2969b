package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.sgp4.TleLines;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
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

    /** Enough to hold a TLE's name and first line. */
    private static final int OPENING_LENGTH = 1000;

    /** Of a longer text, a second copy could fill the heap. */
    private static final int LONGEST_PASTE = 4_000_000;

    /** How zip, gzip, Unix compress, bzip2, xz and Excel's old format begin. */
    private static final List<String> ARCHIVE_MARKS =
            List.of("PK\3\4", "\37\213", "\37\235", "BZh9", "\3757zXZ", "\320\317\21\340");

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
        States.Purpose purpose = skipInvalid ? States.Purpose.VALID_STATES : States.Purpose.ALL_STATES;
        return read(bytes, new States(maxStates, purpose, null));
    }

    /**
     * Reads one object's positions and velocities over time.
     *
     * @param object its name or designator; needed only if the file holds several
     * @param maxRows more rows than this are thinned evenly, with a warning
     * @throws StateFileException with the line and the cause
     */
    public Ephemeris ephemeris(byte[] bytes, @Nullable String object, int maxRows) {
        return Ephemeris.of(read(bytes, new States(maxRows, States.Purpose.EPHEMERIS, object)), data);
    }

    private StateFile read(byte[] bytes, States states) {
        refuseBinary(bytes);
        // Joining files leaves byte-order marks inside, and pasting from a page leaves no-break spaces.
        String text =
                TextDecoder.decode(bytes, piece -> piece.replace("\uFEFF", "").replace('\u00A0', ' '));
        return states.finish(read(withoutFence(text), states));
    }

    private String read(String text, States states) {
        int start = 0;
        while (start < text.length() && text.charAt(start) <= ' ') {
            start++;
        }
        if (start == text.length()) {
            throw new StateFileException(StateFileException.Kind.MALFORMED, "The file is empty.");
        }
        String opening = text.substring(start, Math.min(text.length(), start + OPENING_LENGTH));
        // The name above a TLE may begin with any character.
        boolean titled = opening.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .anyMatch(TleLines::isElementLine);
        if (opening.startsWith("<") && !titled) {
            return XmlReader.read(text, data, states);
        }
        if ((opening.startsWith("[") || opening.startsWith("{")) && !titled) {
            return JsonReader.read(text, data, states);
        }
        if (HorizonsReader.recognises(text)) {
            return HorizonsReader.read(text, data, states);
        }
        return readLines(text, states)
                .orElseThrow(() -> new StateFileException(
                        StateFileException.Kind.MALFORMED,
                        "The file, which begins "
                                + DataException.quote(
                                        opening.lines().findFirst().orElse(""))
                                + ", is in no format that Apsis reads: TLE, CCSDS OMM, OPM or OEM, SP3, STK, a list of "
                                + "the Minor Planet Center or JPL, a Horizons table, a GMAT report, or a table with a "
                                + "header such as epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s. With curl, use "
                                + "--data-binary, since -d drops line ends."));
    }

    /** A header that only blanks separate comes last, since a remark above another format can look like one. */
    private Optional<String> readLines(String text, States states) {
        Lines lines = new Lines(text);
        boolean spaced = false;
        for (int i = 0; i < TITLE_LINES && lines.advance(); i++) {
            String line = lines.text();
            Optional<SmallBodyList> list = SmallBodyList.startedBy(line);
            if (KvnReader.recognises(line)) {
                return Optional.of(KvnReader.read(text, data, states));
            } else if (Sp3Reader.recognises(line)) {
                return Optional.of(Sp3Reader.read(text, data, states));
            } else if (StkReader.recognises(line)) {
                return Optional.of(StkReader.read(text, data, states));
            } else if (list.isPresent()) {
                return Optional.of(list.get().read(text, data, states));
            } else if (TleLines.isElementLine(line)) {
                return Optional.of(TleReader.read(text, states));
            } else if (CsvReader.recognises(line)) {
                return Optional.of(CsvReader.read(text, data, states));
            }
            spaced |= SpacedTableReader.recognises(line);
        }
        return spaced ? Optional.of(SpacedTableReader.read(text, data, states)) : Optional.empty();
    }

    private static void refuseBinary(byte[] bytes) {
        String opening = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
        if (ARCHIVE_MARKS.stream().anyMatch(opening::startsWith)) {
            throw new StateFileException(
                    StateFileException.Kind.MALFORMED,
                    "The file is an archive or a workbook. Unpack it, or save the sheet as CSV.");
        }
        if (opening.startsWith("DAF/") || opening.startsWith("NAIF/DAF")) {
            throw new StateFileException(
                    StateFileException.Kind.MALFORMED,
                    "The file is a SPICE kernel, from which Apsis takes no states. Export it as an OEM or a table.");
        }
    }

    /** Drops the code fence that pasting from a page may add. */
    private static String withoutFence(String text) {
        return text.startsWith("```") && text.length() < LONGEST_PASTE ? text.replaceAll("(?m)^```\\w*", "") : text;
    }
}
