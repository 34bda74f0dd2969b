package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a table of vectors or of osculating elements holds each thing. */
final class TableHeader {
    /** Each element, or the columns that can stand for it. */
    private static final List<List<Column>> ELEMENTS = List.of(
            Column.SIZE,
            List.of(Column.E),
            List.of(Column.I),
            List.of(Column.RAAN),
            List.of(Column.ARGP),
            Column.PLACE);

    private static final int LISTED_HEADINGS = 12;

    private final int line;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final Map<Column, Heading> headings = new EnumMap<>(Column.class);
    private final List<String> unused = new ArrayList<>();
    private final boolean smallBodyDatabase;
    private String axes = "";

    /** @param reading gives each label's heading, or null if it has none */
    TableHeader(List<String> labels, Function<String, @Nullable Heading> reading, int line, States states) {
        this.line = line;
        Set<String> keys = labels.stream()
                .map(label -> Field.key(label).replaceFirst("deg$", ""))
                .collect(Collectors.toSet());
        smallBodyDatabase = keys.contains("om") && keys.contains("w");
        for (int i = 0; i < labels.size(); i++) {
            Heading heading = reading.apply(labels.get(i));
            if ((heading == null || !place(heading, i)) && !labels.get(i).isEmpty()) {
                unused.add(labels.get(i));
            }
        }
        settleCapitalQ();
        String strangers =
                unused.stream().limit(LISTED_HEADINGS).map(DataException::quote).collect(Collectors.joining(", "));
        requireColumns(strangers);
        if (!unused.isEmpty()) {
            states.ignored("These columns are not used: " + strangers + ".");
        }
        if (holdsVectors() && has(Column.E)) {
            states.ignored("The table's elements are not used: its vectors are.");
        }
    }

    boolean holdsVectors() {
        return places.keySet().containsAll(Column.VECTOR) || !has(Column.E);
    }

    /** Whether the node and the argument have the names that JPL's small-body database gives them. */
    boolean looksLikeSmallBodyDatabase() {
        return smallBodyDatabase && !holdsVectors();
    }

    boolean has(Column column) {
        return places.containsKey(column);
    }

    /** The frame that the headings name, if they do. */
    @Nullable
    Field axes() {
        return axes.isEmpty() ? null : new Field("the frame in the headings", axes, line);
    }

    List<Heading> headings() {
        return List.copyOf(headings.values());
    }

    @Nullable
    Heading heading(Column column) {
        return headings.get(column);
    }

    /** Null if there is no such column or its cell is empty. */
    @Nullable
    Field field(Column column, List<String> cells, int rowLine) {
        Heading heading = headings.get(column);
        String cell = cell(column, cells);
        return heading == null || cell.isEmpty() ? null : new Field(heading.label(), cell, heading.unit(), rowLine);
    }

    /** Takes in a row of units below the header, if this is one. A unit that is not understood is never dropped. */
    boolean takeUnits(List<String> cells) {
        Map<Column, Heading> merged = new EnumMap<>(Column.class);
        for (Heading above : headings.values()) {
            String cell = cell(above.column(), cells);
            Heading heading = above.unit().equals(Field.key(cell)) ? above : Heading.of(above.label() + " " + cell);
            if (Field.key(cell).isEmpty()) {
                continue;
            }
            if (heading != null && heading.column() == above.column()) {
                merged.put(above.column(), heading);
            } else if (above.column().dimension() != Unit.Dimension.NONE) {
                return false;
            }
        }
        boolean units = merged.keySet().stream().anyMatch(column -> column.dimension() != Unit.Dimension.NONE);
        if (units) {
            headings.putAll(merged);
        }
        return units;
    }

    private String cell(Column column, List<String> cells) {
        Integer place = places.get(column);
        return place == null || place >= cells.size() ? "" : cells.get(place);
    }

    /** Returns whether the column is used. Of vectors in several frames, those in the first are. */
    private boolean place(Heading heading, int place) {
        axes = axes.isEmpty() ? heading.axes() : axes;
        if (!heading.axes().isEmpty() && !heading.axes().equals(axes)) {
            return false;
        }
        Column column = heading.column();
        Heading earlier = headings.putIfAbsent(column, heading);
        if (earlier == null) {
            places.put(column, place);
            return true;
        }
        // JPL's database offers each date in several forms.
        boolean spare = smallBodyDatabase && (column == Column.EPOCH || column == Column.PERIAPSIS_TIME);
        if (spare || column == Column.NAME || column == Column.ID) {
            return false;
        }
        throw StateFileException.malformed(
                line,
                "the columns " + DataException.quote(earlier.label()) + " and " + DataException.quote(heading.label())
                        + " hold the same thing. Keep one.");
    }

    /** Where even the eccentricity has a capital, a Q with no q beside it may stand for either apsis. */
    private void settleCapitalQ() {
        Heading apoapsis = headings.get(Column.APOAPSIS);
        Heading eccentricity = headings.get(Column.E);
        if (apoapsis == null
                || !Field.key(apoapsis.label()).startsWith("q")
                || has(Column.Q)
                || eccentricity == null
                || !eccentricity.isCapitalised()
                || holdsVectors()) {
            return;
        }
        if (!has(Column.A)) {
            throw StateFileException.malformed(
                    line,
                    "the heading " + DataException.quote(apoapsis.label()) + " is ambiguous among capitals: q is the "
                            + "periapsis and Q the apoapsis. Name it periapsis_distance or apoapsis_distance.");
        }
        headings.remove(Column.APOAPSIS);
        places.remove(Column.APOAPSIS);
        unused.add(apoapsis.label());
    }

    private void requireColumns(String strangers) {
        List<List<Column>> needed = new ArrayList<>(List.of(Column.INSTANT));
        needed.addAll(holdsVectors() ? Column.VECTOR.stream().map(List::of).toList() : ELEMENTS);
        String missing = needed.stream()
                .filter(choices -> choices.stream().noneMatch(this::has))
                .map(choices -> choices.stream().map(Column::label).collect(Collectors.joining(" or ")))
                .collect(Collectors.joining("; "));
        if (!missing.isEmpty()) {
            throw StateFileException.malformed(
                    line,
                    "the header has no column for: " + missing + "."
                            + (unused.isEmpty()
                                    ? ""
                                    : " These headings, or their units, are not known: " + strangers + "."));
        }
    }
}
