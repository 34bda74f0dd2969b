package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One CCSDS orbit data message (CCSDS 502.0), or one block of it, gathered keyword by keyword from any of its encodings.
 * The order of the keywords does not matter, nor does anything in the header, so what the catalogues serve is accepted.
 */
final class CcsdsMessage {
    private static final int MAX_KEYWORDS = 500;
    private static final List<String> VECTOR = List.of("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");

    private final int line;
    private final Map<String, Field> fields = new HashMap<>();
    private final Map<String, Field> contradictions = new HashMap<>();

    CcsdsMessage(int line) {
        this.line = line;
    }

    void put(Field field) {
        if (!field.text().isEmpty() && fields.size() < MAX_KEYWORDS) {
            String key = Field.key(field.label());
            Field earlier = fields.putIfAbsent(key, field);
            if (earlier != null && !earlier.text().equals(field.text())) {
                contradictions.putIfAbsent(key, field);
            }
        }
    }

    boolean has(String keyword) {
        return fields.containsKey(Field.key(keyword));
    }

    /** The first value of a keyword, whether or not a later one contradicts it. */
    @Nullable
    String first(String keyword) {
        Field field = fields.get(Field.key(keyword));
        return field == null ? null : field.text();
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
            throw StateFileException.malformed(line, "the message or block that starts here has no " + keyword + ".");
        }
        return field;
    }

    List<Field> vectorFields() {
        return VECTOR.stream().map(this::require).toList();
    }

    /** In km and km/s. */
    static double[] vector(List<Field> fields) {
        return IntStream.range(0, 6)
                .mapToDouble(i -> (i < 3 ? Unit.KM : Unit.KM_PER_S).of(fields.get(i)))
                .toArray();
    }

    /** What the metadata say. */
    Conventions conventions(PhysicalData data) {
        TimeScale scale = Conventions.scale(require("TIME_SYSTEM"));
        Origin origin = Origin.of(require("CENTER_NAME"));
        Frame frame = Conventions.frame(require("REF_FRAME"));
        Field frameEpoch = find("REF_FRAME_EPOCH");
        Field epoch = find("EPOCH");
        boolean held = Conventions.isOfDate(frame)
                && frameEpoch != null
                && (epoch == null || !instant(epoch, scale, data).equals(instant(frameEpoch, scale, data)));
        return new Conventions(
                scale, origin, frame, Unit.KM, held && frameEpoch != null ? instant(frameEpoch, scale, data) : null);
    }

    /** In CCSDS a closing Z only ends the text, whatever the time system. */
    static String epoch(Field field, TimeScale scale, PhysicalData data) {
        String text = field.text();
        return Dates.epoch(text.endsWith("Z") ? field.with(text.substring(0, text.length() - 1)) : field, scale, data);
    }

    static Epoch instant(Field field, TimeScale scale, PhysicalData data) {
        return data.time().parse(epoch(field, scale, data), scale);
    }

    /** Adds the object's own name and designator to its state, which carries them into an OEM. */
    Map<String, Object> identify(Map<String, Object> state) {
        known("OBJECT_NAME").ifPresent(name -> state.put("objectName", name));
        known("OBJECT_ID").ifPresent(id -> state.put("designator", id));
        return state;
    }

    @Nullable
    String designator() {
        return known("OBJECT_ID").orElse(null);
    }

    @Nullable
    String name() {
        Field name = find("OBJECT_NAME");
        name = name != null ? name : find("OBJECT_ID");
        return name == null ? null : name.text();
    }

    private Optional<String> known(String keyword) {
        return Optional.ofNullable(find(keyword))
                .filter(field -> !field.text().equalsIgnoreCase("UNKNOWN"))
                .map(field -> States.identifier(field.text()));
    }
}
