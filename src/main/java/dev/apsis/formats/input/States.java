package dev.apsis.formats.input;

import dev.apsis.engine.Warning;
import dev.apsis.environment.sgp4.Tle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers a file's states and warnings, and stops the reading when there are too many. */
final class States {
    private static final int MAX_WARNINGS = 20;

    /** Control characters, which have no place in a name, and halves of characters. */
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}]+");

    private final int limit;
    private final List<NamedState> states = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();

    States(int limit) {
        this.limit = limit;
    }

    void add(@Nullable String name, Map<String, Object> initialState) {
        expect(states.size() + 1);
        String plain =
                name == null ? "" : CONTROLS.matcher(name).replaceAll(" ").strip();
        states.add(new NamedState(plain.isEmpty() ? null : plain, initialState));
    }

    /** Refuses a file whose states would be too many, so that a reader that can count them is spared reading them. */
    void expect(int count) {
        if (count > limit) {
            throw new StateFileException(
                    StateFileException.Kind.TOO_LARGE,
                    "The file holds more than " + limit + " states. Split it into several files.");
        }
    }

    /** The same for a text in which each of these marks stands for a state. */
    void expect(String text, String... marks) {
        int count = 0;
        for (String mark : marks) {
            for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
                expect(++count);
            }
        }
    }

    /** A set without a name goes by its catalogue number. */
    void add(@Nullable String name, Tle tle) {
        warn("tle-accuracy", "Mean elements go through SGP4, and are good to about a kilometre only.");
        add(name != null ? name : String.valueOf(tle.catalogNumber()), Map.of("tle", tle.lines()));
    }

    void ignored(String message) {
        warn("input-ignored", message);
    }

    void assumed(String message) {
        warn("input-assumed", message);
    }

    private void warn(String code, String message) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(new Warning(code, message));
        }
    }

    StateFile finish(String format) {
        if (states.isEmpty()) {
            throw new StateFileException(
                    StateFileException.Kind.INVALID, "The file, read as " + format + ", holds no states.");
        }
        return new StateFile(format, List.copyOf(states), List.copyOf(warnings));
    }
}
