package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** JPL Horizons tables of vectors or elements: plain or CSV, with or without labels. Every row is a state. */
final class HorizonsReader {
    private static final Set<String> SETTINGS = Set.of(
            "targetbodyname",
            "centerbodyname",
            "centersitename",
            "outputunits",
            "outputtype",
            "kepleriangm",
            "referenceframe",
            "coordinatesystm");
    private static final Pattern LEGEND = Pattern.compile("JD(TDB|CT|TT|UT)\\b.*");
    private static final Pattern EPOCH = Pattern.compile("(\\d{1,7}\\.\\d+) *[=,] *(?:A\\.D\\. (\\S+ [\\d:.]+))?.*");
    private static final Pattern LABEL = Pattern.compile("(?<![A-Za-z])[A-Z][A-Za-z]? ?=");
    private static final Pattern PARAMETER =
            Pattern.compile("(?<!\\S)(" + NonGravitational.NAMES + ") ?= *([-+]?[\\d.]+(?:[EeDd][-+]?\\d+)?)");

    /** A row's numbers in their order, three to a line. */
    private static final List<String> VECTOR = List.of("X", "Y", "Z", "VX", "VY", "VZ");

    private static final List<String> ELEMENTS = List.of("EC", "QR", "IN", "OM", "W", "Tp", "N", "MA", "TA");

    /** Elements whose GM is this close to a request's are passed on as they are. DE405's differs by 2e-10. */
    private static final double SAME_GM = 1e-9;

    private static final int LONGEST_LINE = 4000;

    private final PhysicalData data;
    private final States states;
    private final Lines lines;
    private final Map<String, Field> settings = new HashMap<>();
    private String scale = "";
    private List<String> columns = List.of();
    private boolean hasVelocity;
    private NonGravitational parameters = new NonGravitational();

    private HorizonsReader(String text, PhysicalData data, States states) {
        this.lines = new Lines(text);
        this.data = data;
        this.states = states;
    }

    static boolean recognises(String text) {
        for (int at = text.indexOf("$$SOE"); at >= 0; at = text.indexOf("$$SOE", at + 1)) {
            int before = at - 1;
            while (before >= 0 && (text.charAt(before) == ' ' || text.charAt(before) == '\t')) {
                before--;
            }
            if (before < 0 || text.charAt(before) < ' ') {
                return true;
            }
        }
        return false;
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
        } else if (PARAMETER.matcher(line).lookingAt()) {
            PARAMETER
                    .matcher(line)
                    .results()
                    .forEach(found -> parameters.put(new Field(found.group(1), found.group(2), lines.number())));
        }
        hasVelocity |= line.contains("VX") && line.contains("VZ") && !scale.isEmpty();
    }

    private void table() {
        int start = lines.number();
        Conventions conventions = conventions();
        Map<String, Object> forces = parameters.forces(conventions.origin(), states);
        parameters = new NonGravitational();
        Field name = settings.get("targetbodyname");
        while (lines.advance()) {
            if (lines.text().startsWith("$$EOE")) {
                return;
            }
            Matcher epoch = EPOCH.matcher(bounded());
            if (epoch.matches()) {
                states.entry(() -> states.add(new NamedState(
                        name == null ? null : name.text(), row(epoch, conventions), null, forces, null)));
            } else if (!columns.isEmpty()
                    || lines.text().contains("A.D.")
                    || lines.text().startsWith("X =")
                    || lines.text().startsWith("EC=")) {
                // Other lines of a plain table hold light time, range, period and uncertainties.
                states.invalid(StateFileException.malformed(lines.number(), "a row must begin with its Julian date."));
            }
        }
        throw StateFileException.malformed(start, "this table has no $$EOE, so the file is cut short.");
    }

    private Map<String, Object> row(Matcher epoch, Conventions conventions) {
        int line = lines.number();
        List<String> names = holdsElements() ? ELEMENTS : VECTOR;
        List<String> numbers = columns.isEmpty() ? plainRow(names) : csvRow(names);
        double[] values = IntStream.range(0, names.size())
                .mapToDouble(i -> number(new Field(names.get(i), numbers.get(i), line)))
                .toArray();
        String when = Dates.epoch(new Field("epoch", epoch(epoch), line), conventions.scale(), data);
        if (holdsElements()) {
            return elements(when, values, conventions, line);
        }
        for (int i = 3; i < 6; i++) {
            Field speed = new Field(names.get(i), numbers.get(i), Field.key(units().text()), line);
            values[i] = conventions.length().speed().of(speed);
        }
        return conventions.vectors(when, values, data, line);
    }

    private double number(Field field) {
        SheetNumbers.noteRounding(field, states);
        return field.number();
    }

    /** Elements with another GM than a request's, as a planet's or those about the barycentre have, become vectors. */
    private Map<String, Object> elements(String epoch, double[] values, Conventions conventions, int line) {
        Map<String, Object> elements = new LinkedHashMap<>();
        elements.put(Column.Q.element(), values[ELEMENTS.indexOf("QR")]);
        elements.put(Column.E.element(), values[ELEMENTS.indexOf("EC")]);
        elements.put(Column.I.element(), values[ELEMENTS.indexOf("IN")]);
        elements.put(Column.RAAN.element(), values[ELEMENTS.indexOf("OM")]);
        elements.put(Column.ARGP.element(), values[ELEMENTS.indexOf("W")]);
        elements.put(Column.TRUE_ANOMALY.element(), values[ELEMENTS.indexOf("TA")]);
        Origin origin = conventions.origin();
        double mu = settings.containsKey("kepleriangm") || origin == Origin.BARYCENTER ? keplerianGm() : origin.mu();
        if (origin != Origin.BARYCENTER && conventions.isOffered() && Math.abs(mu / origin.mu() - 1) < SAME_GM) {
            return conventions.elements(epoch, elements, line);
        }
        double[] y = OsculatingElements.toVectors(elements, conventions.length(), mu, 0);
        if (Double.isNaN(y[0])) {
            throw StateFileException.invalid(line, "these elements describe no orbit.");
        }
        return conventions.vectors(epoch, y, data, line);
    }

    /** In km^3/s^2. */
    private double keplerianGm() {
        Field gm = setting("Keplerian GM");
        List<String> words = Lines.words(gm.text());
        double value = gm.with(words.get(0)).number();
        return switch (words.size() < 2 ? "" : Field.key(words.get(1))) {
            case "km3s2" -> value;
            case "km3d2" -> value / (Constants.DAY_S * Constants.DAY_S);
            case "au3d2" -> value * Math.pow(Center.AU_KM, 3) / (Constants.DAY_S * Constants.DAY_S);
            default -> throw gm.invalid("must be in km^3/s^2 or au^3/d^2.");
        };
    }

    private boolean holdsElements() {
        Field type = settings.get("outputtype");
        return type != null && type.key().startsWith("geometricosculating");
    }

    /** A table of elements lists more units after those of length and time. */
    private Field units() {
        Field units = setting("Output units");
        return units.with(units.text().split(",", 2)[0]);
    }

    /** Both dates are rounded, to about 0.1 ms. A calendar date on a whole second is the one that was asked for. */
    private static String epoch(Matcher epoch) {
        String calendar = epoch.group(2);
        boolean exact = calendar != null && calendar.endsWith(".0000") && calendar.compareTo("1583") > 0;
        return exact ? calendar : "JD " + epoch.group(1);
    }

    private List<String> csvRow(List<String> names) {
        List<String> cells = cells(lines.text());
        if (cells.size() != columns.size() || !columns.containsAll(names)) {
            throw StateFileException.malformed(lines.number(), "this row does not match the table's heading.");
        }
        return names.stream().map(name -> cells.get(columns.indexOf(name))).toList();
    }

    private List<String> plainRow(List<String> names) {
        List<String> numbers = new ArrayList<>();
        while (numbers.size() < names.size()) {
            String first = names.get(numbers.size());
            String line = lines.advance() ? bounded() : "";
            List<String> words = Lines.words(LABEL.matcher(line).replaceAll(" ").strip());
            if (words.size() != 3 || (line.contains("=") && !line.startsWith(first))) {
                throw StateFileException.malformed(
                        lines.number(), "three numbers from " + first + " on are expected here.");
            }
            numbers.addAll(words);
        }
        return numbers;
    }

    private Conventions conventions() {
        Field type = settings.get("outputtype");
        if (type != null && !type.key().startsWith("geometriccartesian") && !holdsElements()) {
            throw type.invalid("cannot start a propagation. Ask Horizons for elements, or for geometric states.");
        }
        if (holdsElements() ? scale.isEmpty() : !hasVelocity) {
            throw StateFileException.invalid(
                    lines.number(),
                    "the heading above this table names no JDTDB, or no VX, VY and VZ. "
                            + "Ask Horizons for elements or a vector table of type 2 or 3, and keep its header.");
        }
        Origin origin = Origin.of(setting("Center body name"));
        Field site = settings.get("centersitename");
        if (site != null && !Set.of("bodycenter", "geocentric").contains(site.key())) {
            throw site.invalid("is a site. Ask Horizons for the body's centre: 500@399, 500@10 or 500@0.");
        }
        Field units = units();
        Unit length = switch (units.key()) {
            case "kms", "kmd" -> Unit.KM;
            case "aud" -> Unit.AU;
            default -> throw units.invalid("must be KM-S, KM-D or AU-D.");
        };
        TimeScale time = scale.equals("UT") ? TimeScale.UTC : scale.equals("TT") ? TimeScale.TT : TimeScale.TDB;
        return new Conventions(time, origin, frame(), length);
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
