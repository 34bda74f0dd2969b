package dev.apsis.formats.input;

import dev.apsis.engine.Warning;
import dev.apsis.environment.data.DataException;
import dev.apsis.formats.input.StateFileException.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a file's states, warnings and invalid entries, and stops the reading when there are too many. */
final class States {
    private static final int MAX_WARNINGS = 20;

    /** Longer than any object's name, and short enough that repeating it for each row of a table cannot fill the heap. */
    private static final int LONGEST_NAME = 300;

    /** Of an object's own name or designator, which an OEM repeats in each of its states. */
    private static final int LONGEST_IDENTIFIER = 100;

    /** Of all the states together. The answer repeats a table's names for each row, and is built in memory. */
    private static final int MAX_NAME_BYTES = 16_000_000;

    /** Ends the reading of a huge file that is mostly something else. It allows six remarks for each of 50,000 states. */
    private static final int MAX_PASSED_OVER = 300_000;

    /** The manoeuvres, covariances and sets of forces in all of a file's OPMs. Each takes about a kilobyte of heap. */
    private static final int MAX_BLOCKS = 30_000;

    /** How many rows of one object may wait for their velocities: about 50 MB of heap. */
    private static final int MAX_WAITING_ROWS = 200_000;

    /** How many of a file's objects a message lists. */
    private static final int LISTED_OBJECTS = 8;

    /** Control characters, which have no place in a name, and halves of characters. */
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}]+");

    /** What the file is read for. */
    enum Purpose {
        /** All its states, or a refusal that says how to have an invalid entry skipped. */
        ALL_STATES,
        VALID_STATES,
        /** One object's rows, thinned if they are too many. */
        EPHEMERIS
    }

    private final int limit;
    private final Purpose purpose;
    private final @Nullable String object;
    private final List<NamedState> states = new ArrayList<>();
    private final List<StateFile.Skipped> skipped = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Set<String> objects = new LinkedHashSet<>();
    private Kind firstFault = Kind.INVALID;
    private int blocks;
    private int passedOver;
    private long nameBytes;
    private long rows;
    private long stride = 1;

    /** @param object the name or designator of the only object to keep; null keeps all */
    States(int limit, Purpose purpose, @Nullable String object) {
        this.limit = limit;
        this.purpose = purpose;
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
        if (fault.spoilsWholeFile() || purpose == Purpose.EPHEMERIS) {
            throw fault;
        }
        if (purpose == Purpose.ALL_STATES) {
            throw new StateFileException(fault.kind(), detail + " To leave out such entries, add ?skipInvalid=true.");
        }
        int entry = states.size() + skipped.size();
        checkCount(entry + 1);
        firstFault = skipped.isEmpty() ? fault.kind() : firstFault;
        skipped.add(new StateFile.Skipped(StateFile.Skipped.pointerTo(entry), detail));
    }

    void add(NamedState state) {
        String name = plain(state.name(), LONGEST_NAME);
        String designator = (String) state.initialState().get("designator");
        if (keepsEveryState()) {
            checkCount(states.size() + skipped.size() + 1);
            countNames(name, designator, state.initialState().get("objectName"));
            states.add(state.named(name));
        } else if (wants(name, designator)) {
            addRow(state.named(name));
        }
    }

    private void countNames(@Nullable Object... names) {
        for (Object name : names) {
            nameBytes += name == null ? 0 : name.toString().getBytes(StandardCharsets.UTF_8).length;
        }
        if (nameBytes > MAX_NAME_BYTES) {
            throw new StateFileException(
                    Kind.TOO_LARGE,
                    "The names of the file's states come to more than 16 MB. Shorten them, or split it.");
        }
    }

    /** Whenever the rows pass the limit, every other one is dropped and the stride is doubled. */
    private void addRow(NamedState row) {
        if (rows++ % stride == 0) {
            states.add(row);
        }
        if (states.size() > limit) {
            List<NamedState> kept = IntStream.range(0, (states.size() + 1) / 2)
                    .mapToObj(i -> states.get(2 * i))
                    .toList();
            states.clear();
            states.addAll(kept);
            stride *= 2;
        }
    }

    boolean keepsEveryState() {
        return purpose != Purpose.EPHEMERIS;
    }

    /** Whether this object's states are kept, so that a reader may pass over those of the others. */
    boolean wants(@Nullable String name, @Nullable String designator) {
        if (keepsEveryState()) {
            return true;
        }
        if (objects.size() <= LISTED_OBJECTS) {
            objects.add(Objects.requireNonNullElse(name, ""));
        }
        if (object == null && objects.size() > 1) {
            throw new StateFileException(
                            Kind.INVALID,
                            "The file holds several objects, among them " + list(objects) + ". Name one as the object.")
                    .ofWholeFile();
        }
        return object == null || object.equalsIgnoreCase(name) || object.equalsIgnoreCase(designator);
    }

    /** Counts a manoeuvre, a covariance or a set of forces of an OPM. */
    void countBlock() {
        if (++blocks > MAX_BLOCKS) {
            throw new StateFileException(
                    Kind.TOO_LARGE,
                    "The file holds more than " + MAX_BLOCKS + " manoeuvres, covariances and sets of areas. Split it.");
        }
    }

    /** Refuses a file that has too many rows for a reader that must hold them all before it adds any. */
    void expectRows(int count) {
        expect(count);
        if (count > MAX_WAITING_ROWS) {
            throw new StateFileException(
                    Kind.TOO_LARGE, "The file holds more than " + MAX_WAITING_ROWS + " positions. Split it.");
        }
    }

    /** Refuses a file whose entries are too many, so that a reader that can count them is spared reading them. */
    void expect(int count) {
        if (keepsEveryState()) {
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

    /** Counts a line or a part of the file that gives no state. */
    void passOver() {
        if (++passedOver > MAX_PASSED_OVER) {
            throw new StateFileException(
                    Kind.TOO_LARGE, "More than " + MAX_PASSED_OVER + " lines of the file hold no state. Remove them.");
        }
    }

    void ignored(String message) {
        passOver();
        warn("input-ignored", message);
    }

    void assumed(String message) {
        warn("input-assumed", message);
    }

    void warnOfMeanElements() {
        warn("tle-accuracy", "Mean elements go through SGP4, and are good to about a kilometre only.");
    }

    StateFile finish(String format) {
        if (stride > 1) {
            ignored("Of the file's " + rows + " rows, one in " + stride + " is used.");
        }
        if (states.isEmpty() && !skipped.isEmpty()) {
            throw new StateFileException(
                    firstFault, "The file has no valid entry. " + skipped.get(0).detail());
        }
        if (states.isEmpty()) {
            throw new StateFileException(
                    Kind.INVALID,
                    "The file, read as " + format + ", holds no states"
                            + (objects.isEmpty() ? "." : " of that object. It has " + list(objects) + "."));
        }
        return new StateFile(format, List.copyOf(states), List.copyOf(warnings), List.copyOf(skipped));
    }

    /** The first few names, for a message. */
    private static String list(Set<String> names) {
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
        // Remarks on single lines must leave room for what was assumed.
        if (warnings.size() < (code.equals("input-ignored") ? MAX_WARNINGS : 2 * MAX_WARNINGS)) {
            warnings.add(new Warning(code, message));
        }
    }

    /** An object's own name or designator as a request takes it; null if nothing is left of it. */
    static @Nullable String identifier(String text) {
        return plain(text, LONGEST_IDENTIFIER);
    }

    private static @Nullable String plain(@Nullable String name, int longest) {
        String cut = name == null ? "" : name.substring(0, Math.min(name.length(), longest));
        String plain = CONTROLS.matcher(cut).replaceAll(" ").strip();
        return plain.isEmpty() ? null : plain;
    }
}
