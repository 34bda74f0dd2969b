package dev.apsis.formats.input;

import dev.apsis.engine.Warning;
import dev.apsis.environment.data.DataException;
import dev.apsis.formats.input.StateFileException.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers a file's states, warnings and invalid entries, and stops the reading when there are too many. */
final class States {
    private static final int MAX_WARNINGS = 20;

    /** Longer than any object's name, and short enough that repeating it for each row of a table cannot fill the heap. */
    private static final int LONGEST_NAME = 300;

    /** How many of a file's objects a message lists. */
    private static final int LISTED_OBJECTS = 8;

    /** Control characters, which have no place in a name, and halves of characters. */
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}]+");

    /** What an invalid entry leads to. */
    enum OnInvalid {
        REFUSE,
        /** A refusal that says how to have the entry skipped. */
        OFFER_TO_SKIP,
        SKIP
    }

    private final int limit;
    private final OnInvalid onInvalid;
    private final @Nullable String object;
    private final List<NamedState> states = new ArrayList<>();
    private final List<StateFile.Skipped> skipped = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Set<String> otherObjects = new LinkedHashSet<>();
    private Kind firstFault = Kind.INVALID;

    /** @param object the name or designator of the only object to keep; null keeps all */
    States(int limit, OnInvalid onInvalid, @Nullable String object) {
        this.limit = limit;
        this.onInvalid = onInvalid;
        this.object = object;
    }

    /** Reads one entry, whose faults leave the rest of the file readable. */
    void entry(Runnable reading) {
        try {
            reading.run();
        } catch (StateFileException fault) {
            invalid(fault);
        }
    }

    /** Takes the fault of one entry. */
    void invalid(StateFileException fault) {
        String detail = Objects.requireNonNull(fault.getMessage());
        if (fault.kind() == Kind.TOO_LARGE || onInvalid == OnInvalid.REFUSE) {
            throw fault;
        }
        if (onInvalid == OnInvalid.OFFER_TO_SKIP) {
            throw new StateFileException(fault.kind(), detail + " To leave out such entries, add ?skipInvalid=true.");
        }
        int entry = states.size() + skipped.size();
        checkCount(entry + 1);
        firstFault = skipped.isEmpty() ? fault.kind() : firstFault;
        skipped.add(new StateFile.Skipped(StateFile.Skipped.pointerTo(entry), detail));
    }

    void add(NamedState state) {
        String name = plain(state.name());
        String designator = (String) state.initialState().get("designator");
        if (wants(name, designator)) {
            checkCount(states.size() + skipped.size() + 1);
            states.add(state.named(name));
        }
    }

    /** Whether this object's states are kept, so that a reader may pass over those of the others. */
    boolean wants(@Nullable String name, @Nullable String designator) {
        if (object == null || object.equalsIgnoreCase(name) || object.equalsIgnoreCase(designator)) {
            return true;
        }
        if (name != null && otherObjects.size() <= LISTED_OBJECTS) {
            otherObjects.add(name);
        }
        return false;
    }

    /** Refuses a file whose entries are too many, so that a reader that can count them is spared reading them. */
    void expect(int count) {
        if (object == null) {
            checkCount(count);
        }
    }

    /** The same for a text in which each of these marks stands for an entry. */
    void expect(String text, String... marks) {
        int count = 0;
        for (String mark : marks) {
            for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
                expect(++count);
            }
        }
    }

    void ignored(String message) {
        warn("input-ignored", message);
    }

    void assumed(String message) {
        warn("input-assumed", message);
    }

    void warnOfMeanElements() {
        warn("tle-accuracy", "Mean elements go through SGP4, and are good to about a kilometre only.");
    }

    StateFile finish(String format) {
        if (states.isEmpty() && !skipped.isEmpty()) {
            throw new StateFileException(
                    firstFault, "The file has no valid entry. " + skipped.get(0).detail());
        }
        if (states.isEmpty()) {
            throw new StateFileException(
                    Kind.INVALID,
                    "The file, read as " + format + ", holds no states"
                            + (otherObjects.isEmpty() ? "." : " of that object. It has " + list(otherObjects) + "."));
        }
        return new StateFile(format, List.copyOf(states), List.copyOf(warnings), List.copyOf(skipped));
    }

    /** The first few names, for a message. */
    static String list(Set<String> names) {
        return String.join(
                        ", ",
                        names.stream()
                                .limit(LISTED_OBJECTS)
                                .map(DataException::quote)
                                .toList())
                + (names.size() > LISTED_OBJECTS ? " and more" : "");
    }

    private void checkCount(int count) {
        if (count > limit) {
            throw new StateFileException(
                    Kind.TOO_LARGE, "The file holds more than " + limit + " states. Split it into several files.");
        }
    }

    private void warn(String code, String message) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(new Warning(code, message));
        }
    }

    private static @Nullable String plain(@Nullable String name) {
        String cut = name == null ? "" : name.substring(0, Math.min(name.length(), LONGEST_NAME));
        String plain = CONTROLS.matcher(cut).replaceAll(" ").strip();
        return plain.isEmpty() ? null : plain;
    }
}
