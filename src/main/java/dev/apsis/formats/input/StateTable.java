package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a table of vectors or of osculating elements, read by their headings. */
final class StateTable {
    private static final List<Column> VECTOR = List.of(Column.X, Column.Y, Column.Z, Column.VX, Column.VY, Column.VZ);

    /** Each element, or the columns that can stand for it, the best first. */
    private static final List<List<Column>> ELEMENTS = List.of(
            List.of(Column.Q, Column.A),
            List.of(Column.E),
            List.of(Column.I),
            List.of(Column.RAAN),
            List.of(Column.ARGP),
            List.of(Column.TRUE_ANOMALY, Column.MEAN_ANOMALY, Column.PERIAPSIS_TIME));

    private static final List<Column> INSTANT = List.of(Column.EPOCH, Column.DATE, Column.TIME);
    private static final Set<Column> SETTINGS = EnumSet.of(Column.SCALE, Column.CENTER, Column.FRAME, Column.UNITS);

    private final List<String> header;
    private final int headerLine;
    private final SheetNumbers numbers;
    private final PhysicalData data;
    private final States states;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final Map<Column, Column.Heading> headings = new EnumMap<>(Column.class);
    private final Map<Column, Field> notes = new EnumMap<>(Column.class);
    private final boolean vectors;
    private boolean started;

    /** @param lines what stands above the header, as names and values */
    StateTable(
            List<String> header,
            int headerLine,
            List<Field> lines,
            SheetNumbers numbers,
            PhysicalData data,
            States states) {
        this.header = header;
        this.headerLine = headerLine;
        this.numbers = numbers;
        this.data = data;
        this.states = states;
        for (Field note : lines) {
            Column.Heading heading = Column.heading(note.label());
            if (heading != null && SETTINGS.contains(heading.column())) {
                notes.put(heading.column(), note);
            }
        }
        List<String> unknown = readHeader();
        vectors = places.keySet().containsAll(VECTOR) || !places.containsKey(Column.E);
        List<List<Column>> needed = new ArrayList<>(List.of(INSTANT));
        needed.addAll(vectors ? VECTOR.stream().map(List::of).toList() : ELEMENTS);
        String missing = needed.stream()
                .filter(choices -> Collections.disjoint(choices, places.keySet()))
                .map(choices -> choices.stream().map(Column::label).collect(Collectors.joining(" or ")))
                .collect(Collectors.joining("; "));
        String strangers = unknown.stream().limit(12).map(DataException::quote).collect(Collectors.joining(", "));
        if (!missing.isEmpty()) {
            throw StateFileException.malformed(
                    headerLine,
                    "the header has no column for: " + missing + "."
                            + (unknown.isEmpty()
                                    ? ""
                                    : " These headings, or their units, are not known: " + strangers + "."));
        }
        if (!unknown.isEmpty()) {
            states.ignored("These columns are not used: " + strangers + ".");
        }
        if (vectors && places.containsKey(Column.E)) {
            states.ignored("The table's elements are not used: its vectors are.");
        }
    }

    /** Returns the headings that are not known. */
    private List<String> readHeader() {
        List<String> unknown = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            Column.Heading heading = Column.heading(header.get(i));
            if (heading == null) {
                unknown.add(header.get(i));
                continue;
            }
            Column.Heading earlier = headings.putIfAbsent(heading.column(), heading);
            if (earlier == null) {
                places.put(heading.column(), i);
            } else if (heading.column() == Column.NAME || heading.column() == Column.ID) {
                unknown.add(header.get(i));
            } else {
                throw StateFileException.malformed(
                        headerLine,
                        "the columns " + DataException.quote(earlier.label()) + " and "
                                + DataException.quote(heading.label()) + " hold the same thing. Keep one.");
            }
        }
        unknown.removeIf(String::isEmpty);
        return unknown;
    }

    void add(List<String> cells, int line) {
        boolean first = !started;
        started = true;
        if (first && takeUnits(cells)) {
            return;
        }
        Row row = new Row(cells, line);
        Conventions conventions = conventions(row);
        Field instant = row.require(INSTANT);
        Field time = row.find(Column.TIME);
        if (time != null && time.text().contains(":") && !instant.text().contains(":")) {
            instant = instant.with(instant.text() + " " + time.text());
        } else if (time != null && !time.equals(instant)) {
            throw time.malformed("stands beside an epoch. Is it to be added? Keep one column for the epoch.");
        }
        String epoch = Dates.epoch(numbers.plain(instant), conventions.scale(), data);
        states.add(new NamedState(
                name(row),
                vectors
                        ? conventions.vectors(
                                epoch,
                                VECTOR.stream()
                                        .mapToDouble(c -> value(c, row, conventions))
                                        .toArray(),
                                data,
                                line)
                        : conventions.elements(epoch, elements(row, conventions), line)));
    }

    /** Takes in a row of units below the header, if this is one. */
    private boolean takeUnits(List<String> cells) {
        Map<Column, Column.Heading> merged = new EnumMap<>(Column.class);
        places.forEach((column, place) -> {
            String cell = place < cells.size() ? cells.get(place) : "";
            Column.Heading heading = Column.heading(header.get(place) + " " + cell);
            Column.Heading above = Objects.requireNonNull(headings.get(column));
            if (heading != null
                    && heading.column() == column
                    && !Field.key(cell).isEmpty()) {
                merged.put(column, heading);
            } else if (!Field.key(cell).isEmpty() && above.unit().equals(Field.key(cell))) {
                merged.put(column, above);
            }
        });
        boolean units = merged.keySet().stream().anyMatch(column -> column.dimension() != Unit.Dimension.NONE);
        for (Map.Entry<Column, Integer> place : places.entrySet()) {
            String cell = place.getValue() < cells.size() ? cells.get(place.getValue()) : "";
            // A unit that is not understood must not be dropped.
            units &= place.getKey().dimension() == Unit.Dimension.NONE
                    || Field.key(cell).isEmpty()
                    || merged.containsKey(place.getKey());
        }
        if (units) {
            headings.putAll(merged);
        }
        return units;
    }

    private Map<String, Object> elements(Row row, Conventions conventions) {
        Map<String, Object> elements = new LinkedHashMap<>();
        for (List<Column> choices : ELEMENTS) {
            Field field = row.require(choices);
            Column column = choices.stream()
                    .filter(c -> row.find(c) != null)
                    .findFirst()
                    .orElseThrow();
            elements.put(
                    column.element(),
                    column == Column.PERIAPSIS_TIME
                            ? Dates.epoch(numbers.plain(field), conventions.scale(), data)
                            : value(column, row, conventions));
        }
        return elements;
    }

    private double value(Column column, Row row, Conventions conventions) {
        Field field = numbers.plain(row.require(List.of(column)));
        if (column.dimension() == Unit.Dimension.ANGLE && field.unit().isEmpty()) {
            states.assumed("Angles whose heading names no unit were taken as degrees.");
        }
        return switch (column.dimension()) {
            case LENGTH -> conventions.length().of(field);
            case SPEED -> conventions.length().speed().of(field);
            case ANGLE -> Unit.DEGREE.of(field);
            case NONE -> field.number();
        };
    }

    private Conventions conventions(Row row) {
        Unit length = length(row);
        Field frameField = row.setting(Column.FRAME);
        Field centerField = row.setting(Column.CENTER);
        Frame frame = frameField == null ? null : Conventions.frame(frameField);
        Center center;
        if (centerField != null) {
            center = Conventions.center(centerField);
        } else {
            // ICRF's axes serve about either centre.
            boolean solar = frame == null || frame == Frame.ICRF ? length == Unit.AU : frame.heliocentric();
            center = solar ? Center.SUN : Center.EARTH;
            if (frame == null || frame == Frame.ICRF) {
                states.assumed(
                        solar
                                ? "The table names no centre. Its lengths are in au, so the Sun was assumed. A center column sets it."
                                : "The table names no centre, so the Earth was assumed. A center column sets it.");
            }
        }
        if (frame == null) {
            frame = Conventions.inertial(center);
            states.assumed("The table names no frame, so " + frame + " was assumed. A frame column sets it.");
        }
        return new Conventions(scale(row), center, frame, length);
    }

    private Unit length(Row row) {
        Field units = row.setting(Column.UNITS);
        if (units != null) {
            return Unit.named(units.key(), Unit.Dimension.LENGTH)
                    .orElseThrow(() -> units.invalid("must be km, m or au."));
        }
        for (Column column : vectors ? VECTOR.subList(0, 3) : ELEMENTS.get(0)) {
            Column.Heading heading = headings.get(column);
            if (heading != null && !heading.unit().isEmpty()) {
                return Unit.named(heading.unit(), Unit.Dimension.LENGTH).orElseThrow();
            }
        }
        states.assumed("The table names no unit of length, so km was assumed. A heading such as x_m sets it.");
        return Unit.KM;
    }

    private TimeScale scale(Row row) {
        Field field = row.setting(Column.SCALE);
        TimeScale scale = field == null ? null : Conventions.scale(field);
        for (Column.Heading heading : headings.values()) {
            if (heading.scale() != null && scale != null && heading.scale() != scale) {
                throw StateFileException.invalid(
                        row.line,
                        "the column " + DataException.quote(heading.label()) + " is in " + heading.scale() + ", but "
                                + scale + " is named too. A state has one time scale.");
            }
            scale = heading.scale() != null ? heading.scale() : scale;
        }
        if (scale != null) {
            return scale;
        }
        String instant = row.require(INSTANT).text();
        Optional<TimeScale> suffix = Conventions.scaleNamed(instant.substring(instant.lastIndexOf(' ') + 1));
        if (suffix.isEmpty() && !instant.endsWith("Z")) {
            states.assumed("The table names no time scale, so UTC was assumed. A heading such as epoch_tdb sets it.");
        }
        return suffix.orElse(TimeScale.UTC);
    }

    /** A spreadsheet's apostrophe, which keeps a name from being taken for a formula, is not part of the name. */
    private static @Nullable String name(Row row) {
        Field field = row.find(Column.NAME);
        field = field != null ? field : row.find(Column.ID);
        if (field == null) {
            return null;
        }
        String name = field.text();
        return name.length() > 1 && name.charAt(0) == '\'' && "=+-@".indexOf(name.charAt(1)) >= 0
                ? name.substring(1)
                : name;
    }

    private final class Row {
        private final List<String> cells;
        private final int line;

        Row(List<String> cells, int line) {
            this.cells = cells;
            this.line = line;
        }

        @Nullable
        Field find(Column column) {
            Integer place = places.get(column);
            Column.Heading heading = headings.get(column);
            return place == null
                            || heading == null
                            || place >= cells.size()
                            || cells.get(place).isEmpty()
                    ? null
                    : new Field(heading.label(), cells.get(place), heading.unit(), line);
        }

        /** From the row, or else from above the header. */
        @Nullable
        Field setting(Column column) {
            Field field = find(column);
            return field != null ? field : notes.get(column);
        }

        Field require(List<Column> choices) {
            for (Column column : choices) {
                Field field = find(column);
                if (field != null) {
                    return field;
                }
            }
            Column column =
                    choices.stream().filter(places::containsKey).findFirst().orElseThrow();
            throw StateFileException.malformed(
                    line,
                    "it has no value under "
                            + DataException.quote(
                                    Objects.requireNonNull(headings.get(column)).label()) + ".");
        }
    }
}
