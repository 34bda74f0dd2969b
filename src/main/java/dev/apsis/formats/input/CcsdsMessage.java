package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One CCSDS orbit data message (CCSDS 502.0), gathered keyword by keyword from any of its encodings. The order of the
 * keywords does not matter, nor does anything in the header, so what the catalogues really serve is accepted.
 */
final class CcsdsMessage {
    private static final int MAX_KEYWORDS = 500;
    private static final List<String> VECTOR = List.of("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");
    private static final Pattern COVARIANCE = Pattern.compile("c[xyz](dot)?[xyz](dot)?");
    private static final Set<String> SPACECRAFT =
            Set.of("mass", "solarradarea", "solarradcoeff", "dragarea", "dragcoeff");

    private final int line;
    private final States states;
    private final Map<String, Field> fields = new HashMap<>();
    private final Map<String, Field> contradictions = new HashMap<>();

    CcsdsMessage(int line, States states) {
        this.line = line;
        this.states = states;
    }

    void put(Field field) {
        String key = Field.key(field.label());
        if (field.text().isEmpty()) {
            return;
        }
        if (key.equals("manepochignition") || key.startsWith("mandv")) {
            states.ignored("The file's manoeuvres are not applied.");
        } else if (key.startsWith("c") && COVARIANCE.matcher(key).matches()) {
            states.ignored("The file's covariance is not propagated.");
        } else if (SPACECRAFT.contains(key)) {
            states.ignored("The file's spacecraft parameters (mass, areas, coefficients) are not used. Give drag and "
                    + "radiation pressure under forces.");
        } else if (fields.size() < MAX_KEYWORDS) {
            Field earlier = fields.putIfAbsent(key, field);
            if (earlier != null && !earlier.text().equals(field.text())) {
                contradictions.putIfAbsent(key, field);
            }
        }
    }

    @Nullable
    Field find(String keyword) {
        String key = Field.key(keyword);
        Field second = contradictions.get(key);
        if (second != null) {
            throw second.malformed("contradicts an earlier one in the same message.");
        }
        return fields.get(key);
    }

    Field require(String keyword) {
        Field field = find(keyword);
        if (field == null) {
            throw StateFileException.malformed(line, "the message that starts here has no " + keyword + ".");
        }
        return field;
    }

    /** Adds the state of an orbit parameter message. */
    void addVectors(PhysicalData data) {
        if (find("SEMI_MAJOR_AXIS") != null) {
            states.ignored("The file's Keplerian elements and GM are not used: the state vector is.");
        }
        addVectors(require("EPOCH"), VECTOR.stream().map(this::require).toList(), data);
    }

    /** Adds a state under this message's metadata. */
    void addVectors(Field epoch, List<Field> vector, PhysicalData data) {
        Conventions conventions = new Conventions(
                Conventions.scale(require("TIME_SYSTEM")),
                Conventions.center(require("CENTER_NAME")),
                Conventions.frame(require("REF_FRAME")),
                Unit.KM);
        Field frameEpoch = find("REF_FRAME_EPOCH");
        if (conventions.frame() == Frame.TEME
                && frameEpoch != null
                && !frameEpoch.text().equals(epoch.text())) {
            throw frameEpoch.invalid("fixes TEME at another epoch. Apsis has only the TEME of the state's own date.");
        }
        double[] y = IntStream.range(0, 6)
                .mapToDouble(i -> (i < 3 ? Unit.KM : Unit.KM_PER_S).of(vector.get(i)))
                .toArray();
        states.add(new NamedState(name(), conventions.vectors(epoch(epoch, conventions.scale(), data), y, data, epoch.line())));
    }

    /** Adds the element set of an orbit mean-elements message. */
    void addMeanElements(PhysicalData data) {
        states.add(MeanElements.of(this, data));
        states.warnOfMeanElements();
    }

    /** In CCSDS a closing Z only ends the text, whatever the time system. */
    static String epoch(Field field, TimeScale scale, PhysicalData data) {
        String text = field.text();
        return Dates.epoch(text.endsWith("Z") ? field.with(text.substring(0, text.length() - 1)) : field, scale, data);
    }

    @Nullable
    String designator() {
        Field id = find("OBJECT_ID");
        return id == null || id.key().equals("unknown") ? null : id.text();
    }

    @Nullable
    String name() {
        Field name = find("OBJECT_NAME");
        name = name != null ? name : find("OBJECT_ID");
        return name == null ? null : name.text();
    }
}
