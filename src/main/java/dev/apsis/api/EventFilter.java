package dev.apsis.api;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.EventsWriter;
import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.result.EventLabel;
import dev.apsis.jobs.result.StoredRun;
import dev.apsis.jobs.result.TableKind;
import dev.apsis.jobs.result.Window;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which events a caller wants, of a job or of a batch.
 *
 * @param types those that are wanted, and none for all
 */
record EventFilter(
        EphemerisFormat format, Set<String> types, @Nullable String name, long limit) {
    /** What each type in a request reports. A filter takes the words of both. */
    private static final Map<String, List<String>> REPORTED = new TreeMap<>(Map.of(
            "apsis", List.of("periapsis", "apoapsis"),
            "node", List.of("ascending-node", "descending-node"),
            "altitude", List.of("altitude-up", "altitude-down"),
            "eclipse", List.of("penumbra-entry", "umbra-entry", "umbra-exit", "penumbra-exit"),
            "pass", List.of("rise", "culmination", "set"),
            "approach", List.of("approach")));

    EventFilter(Query query) {
        this(
                query.tableFormat(),
                query.read("type", EventFilter::types).orElse(Set.of()),
                query.text("name"),
                query.wholeFrom("limit", 1, Integer.MAX_VALUE)
                        .map(Long::valueOf)
                        .orElse(Long.MAX_VALUE));
    }

    private static Set<String> types(String list) {
        List<String> known = REPORTED.values().stream().flatMap(List::stream).toList();
        Set<String> types = new HashSet<>();
        for (String word : list.toLowerCase(Locale.ROOT).split(",", -1)) {
            types.addAll(REPORTED.getOrDefault(word.strip(), List.of(word.strip())));
        }
        if (!known.containsAll(types)) {
            throw new IllegalArgumentException("Give type as one or more, with commas between, of: "
                    + String.join(", ", known) + ". A request's types, such as pass, stand for all that they report.");
        }
        return types;
    }

    /** Writes the wanted events of one run, at most {@code room} of them, and returns how many. */
    long copy(StoredRun run, Window window, long room, EventsWriter writer) throws IOException {
        Rows events = run.table(TableKind.EVENTS, window);
        double[] row = new double[TableKind.EVENTS.width()];
        long written = 0;
        for (long i = 0; i < events.count() && written < room; i++) {
            events.read(i, row);
            EventLabel label = run.labelOf(row);
            if ((types.isEmpty() || types.contains(label.type())) && (name == null || name.equals(label.name()))) {
                writer.write(label.type(), label.name(), label.body(), row, 0);
                written++;
            }
        }
        return written;
    }
}
