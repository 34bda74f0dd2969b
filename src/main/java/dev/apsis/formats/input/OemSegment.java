package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One segment of an orbit ephemeris message, in any encoding. Each row within its usable span is a state. */
final class OemSegment {
    /** Rows and metadata may round their epochs differently. */
    private static final double EPOCH_SLACK_S = 1e-3;

    private final CcsdsMessage metadata;
    private final PhysicalData data;
    private final States states;

    /** Covariances come after the rows, and find theirs by the epoch. */
    private final Map<Epoch, Row> rows = new HashMap<>();

    private @Nullable Span span;
    private @Nullable Epoch latest;

    private record Row(Map<String, Object> state, double[] y) {}

    /** What all the rows share. */
    private record Span(
            Conventions conventions,
            Map<String, Object> identity,
            @Nullable Epoch usableStart,
            @Nullable Epoch usableStop) {
        boolean holds(Epoch instant) {
            return (usableStart == null || instant.secondsSince(usableStart) > -EPOCH_SLACK_S)
                    && (usableStop == null || instant.secondsSince(usableStop) < EPOCH_SLACK_S);
        }
    }

    OemSegment(int line, PhysicalData data, States states) {
        this.metadata = new CcsdsMessage(line);
        this.data = data;
        this.states = states;
    }

    void put(Field keyword) {
        if (span != null) {
            throw keyword.malformed("stands among the rows. A new segment must begin with META_START.");
        }
        metadata.put(keyword);
    }

    /** @param fields gives the epoch and the six numbers, or throws the row's fault */
    void row(Supplier<List<Field>> fields) {
        Span shared = span();
        states.entry(() -> add(fields.get(), shared));
    }

    private void add(List<Field> fields, Span shared) {
        Conventions conventions = shared.conventions();
        String epoch = CcsdsMessage.epoch(fields.get(0), conventions.scale(), data);
        Epoch instant = data.time().parse(epoch, conventions.scale());
        double[] y = CcsdsMessage.vector(fields.subList(1, 7));
        latest = latest == null || instant.compareTo(latest) > 0 ? instant : latest;
        if (!shared.holds(instant)) {
            states.ignored("The rows outside a segment's usable span are left out.");
            return;
        }
        Map<String, Object> state =
                conventions.vectors(epoch, y, data, fields.get(0).line());
        state.putAll(shared.identity());
        states.add(new NamedState(metadata.name(), state));
        if (states.keepsEveryState()) {
            rows.put(instant, new Row(state, y));
        }
    }

    void covariance(CcsdsMessage block) {
        if (!states.keepsEveryState()) {
            return;
        }
        Conventions conventions = span().conventions();
        Row row;
        try {
            row = rows.get(CcsdsMessage.instant(block.require("EPOCH"), conventions.scale(), data));
        } catch (StateFileException e) {
            states.ignored("A covariance of the file is not used. " + e.getMessage());
            return;
        }
        if (row == null) {
            states.ignored("A covariance at an epoch for which its segment has no row is not used.");
        } else {
            CcsdsCovariance.attach(block, row.state(), row.y(), conventions, data, states);
        }
    }

    boolean hasRows() {
        return span != null;
    }

    /** Whether the rows end more than a second before the metadata say that they do. */
    boolean endsEarly() {
        Field stop = metadata.find("STOP_TIME");
        try {
            return stop != null
                    && latest != null
                    && CcsdsMessage.instant(stop, span().conventions().scale(), data)
                                    .secondsSince(latest)
                            > 1;
        } catch (StateFileException e) {
            // The rows do not depend on a STOP_TIME that is no epoch.
            return false;
        }
    }

    private Span span() {
        if (span == null) {
            Conventions conventions = metadata.conventions(data);
            conventions.noteTheory(states);
            span = new Span(
                    conventions,
                    metadata.identify(new LinkedHashMap<>()),
                    limit("START", conventions.scale()),
                    limit("STOP", conventions.scale()));
        }
        return span;
    }

    private @Nullable Epoch limit(String end, TimeScale scale) {
        Field field = metadata.find("USEABLE_" + end + "_TIME");
        field = field != null ? field : metadata.find("USABLE_" + end + "_TIME");
        return field == null ? null : CcsdsMessage.instant(field, scale, data);
    }
}
