package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JPL Horizons vector tables: plain or CSV, with or without labels, one or several. Every row is a state. */
final class HorizonsReader {
    private static final Set<String> SETTINGS = Set.of(
            "targetbodyname",
            "centerbodyname",
            "centersitename",
            "outputunits",
            "outputtype",
            "referenceframe",
            "coordinatesystm");
    private static final Pattern LEGEND = Pattern.compile("JD(TDB|CT|TT|UT)\\b.*");
    private static final Pattern EPOCH = Pattern.compile("(\\d{1,7}\\.\\d+) *[=,] *(?:A\\.D\\. (\\S+ [\\d:.]+))?.*");
    private static final Pattern LABEL = Pattern.compile("(?<![A-Z])V?[XYZ] ?=");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final List<String> VECTOR = List.of("X", "Y", "Z", "VX", "VY", "VZ");
    private static final int LONGEST_LINE = 4000;

    private final PhysicalData data;
    private final States states;
    private final Lines lines;
    private final Map<String, Field> settings = new HashMap<>();
    private String scale = "";
    private List<String> columns = List.of();
    private boolean hasVelocity;

    private HorizonsReader(String text, PhysicalData data, States states) {
        this.lines = new Lines(text);
        this.data = data;
        this.states = states;
    }

    static boolean recognises(String text) {
        return text.contains("$$SOE");
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        HorizonsReader reader = new HorizonsReader(text, data, states);
        while (reader.lines.advance()) {
            if (reader.lines.text().startsWith("$$SOE")) {
                reader.table();
            } else if (reader.lines.text().length() < LONGEST_LINE) {
                reader.header(reader.lines.text());
            }
        }
        return "horizons";
    }

    private void header(String line) {
        int colon = line.indexOf(':');
        String label = colon < 0 ? "" : line.substring(0, colon).strip();
        Matcher legend = LEGEND.matcher(line);
        if (Field.key(label).equals("targetbodyname")) {
            settings.clear();
            scale = "";
            columns = List.of();
            hasVelocity = false;
        }
        if (SETTINGS.contains(Field.key(label))) {
            int source = line.indexOf('{', colon);
            String value = line.substring(colon + 1, source < 0 ? line.length() : source);
            // The notes below a table repeat some of these labels.
            settings.putIfAbsent(Field.key(label), new Field(label, value.strip(), lines.number()));
        } else if (legend.matches() && scale.isEmpty()) {
            scale = legend.group(1);
            columns = line.contains(",") ? cells(line) : List.of();
        } else if (line.startsWith("A1=")) {
            states.ignored("The file's non-gravitational parameters are not used. Give them as forces.outgassing.");
        }
        hasVelocity |= line.contains("VX") && line.contains("VZ") && !scale.isEmpty();
    }

    private void table() {
        int start = lines.number();
        Conventions conventions = conventions();
        String units = setting("Output units").key();
        Field name = settings.get("targetbodyname");
        while (lines.advance()) {
            if (lines.text().startsWith("$$EOE")) {
                return;
            }
            int line = lines.number();
            Matcher epoch = EPOCH.matcher(bounded());
            if (epoch.matches()) {
                List<String> numbers = columns.isEmpty() ? plainRow() : csvRow();
                double[] y = new double[6];
                for (int i = 0; i < 6; i++) {
                    y[i] = i < 3
                            ? new Field(VECTOR.get(i), numbers.get(i), line).number()
                            : conventions.length().speed().of(new Field(VECTOR.get(i), numbers.get(i), units, line));
                }
                String when = Dates.epoch(new Field("epoch", epoch(epoch), line), conventions.scale(), data);
                states.add(new NamedState(name == null ? null : name.text(), conventions.vectors(when, y, data, line)));
            } else if (!columns.isEmpty()
                    || lines.text().contains("A.D.")
                    || lines.text().startsWith("X =")) {
                // Other lines of a plain table hold light time, range and uncertainties.
                throw StateFileException.malformed(line, "a row must begin with its Julian date.");
            }
        }
        throw StateFileException.malformed(start, "this table has no $$EOE, so the file is cut short.");
    }

    /** Both dates are rounded, to about 0.1 ms. A calendar date on a whole second is the one that was asked for. */
    private static String epoch(Matcher epoch) {
        String calendar = epoch.group(2);
        boolean exact = calendar != null && calendar.endsWith(".0000") && calendar.compareTo("1583") > 0;
        return exact ? calendar : "JD " + epoch.group(1);
    }

    private List<String> csvRow() {
        List<String> cells = cells(lines.text());
        if (cells.size() != columns.size() || !columns.containsAll(VECTOR)) {
            throw StateFileException.malformed(lines.number(), "this row does not match the table's heading.");
        }
        return VECTOR.stream().map(name -> cells.get(columns.indexOf(name))).toList();
    }

    private List<String> plainRow() {
        List<String> numbers = new ArrayList<>();
        for (String first : List.of("X", "VX")) {
            String line = lines.advance() ? bounded() : "";
            String[] words = BLANKS.split(LABEL.matcher(line).replaceAll(" ").strip());
            if (words.length != 3 || (line.contains("=") && !line.startsWith(first))) {
                throw StateFileException.malformed(
                        lines.number(), "three numbers from " + first + " on are expected here.");
            }
            numbers.addAll(List.of(words));
        }
        return numbers;
    }

    private Conventions conventions() {
        Field type = settings.get("outputtype");
        if (type != null && !type.key().startsWith("geometriccartesian")) {
            throw type.invalid("cannot start a propagation. Ask Horizons for a vector table of geometric states.");
        }
        if (!hasVelocity) {
            throw StateFileException.invalid(
                    lines.number(),
                    "the heading above this table names no JDTDB, VX, VY and VZ. "
                            + "Ask Horizons for a vector table of type 2 or 3, and keep its header.");
        }
        Center center = Conventions.center(setting("Center body name"));
        Field site = settings.get("centersitename");
        if (site != null && !Set.of("bodycenter", "geocentric").contains(site.key())) {
            throw site.invalid("is a site. Ask Horizons for the body's centre: 500@399 or 500@10.");
        }
        Field units = setting("Output units");
        Unit length = switch (units.key()) {
            case "kms", "kmd" -> Unit.KM;
            case "aud" -> Unit.AU;
            default -> throw units.invalid("must be KM-S, KM-D or AU-D.");
        };
        TimeScale time = scale.equals("UT") ? TimeScale.UTC : scale.equals("TT") ? TimeScale.TT : TimeScale.TDB;
        return new Conventions(time, center, frame(), length);
    }

    /** Older tables name the frame and its plane on separate lines. */
    private Frame frame() {
        Field frame = setting("Reference frame");
        Field plane = settings.get("coordinatesystm");
        String lacking = "is a frame that Apsis lacks. Ask Horizons for ICRF or the ecliptic of J2000.";
        if (!Set.of("icrf", "icrfj20000", "eclipticofj20000").contains(frame.key())) {
            throw frame.invalid(lacking);
        }
        if (plane == null) {
            if (frame.key().equals("icrfj20000")) {
                setting("Coordinate systm");
            }
            return frame.key().startsWith("ecliptic") ? Frame.ECLIPJ2000 : Frame.ICRF;
        }
        return switch (plane.key()) {
            case "eclipticandmeanequinoxofreferenceepoch" -> Frame.ECLIPJ2000;
            case "earthmeanequatorandequinoxofreferenceepoch" -> Frame.ICRF;
            default -> throw plane.invalid(lacking);
        };
    }

    private Field setting(String label) {
        Field field = settings.get(Field.key(label));
        if (field == null) {
            throw StateFileException.malformed(
                    lines.number(), "the header above this table lacks its line \"" + label + "\".");
        }
        return field;
    }

    private String bounded() {
        if (lines.text().length() >= LONGEST_LINE) {
            throw StateFileException.malformed(lines.number(), "it is too long for a row of the table.");
        }
        return lines.text();
    }

    private static List<String> cells(String line) {
        return Arrays.stream(line.split(",")).map(String::strip).toList();
    }
}
