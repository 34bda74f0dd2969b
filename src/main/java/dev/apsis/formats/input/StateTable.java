package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table of vectors or of osculating elements. What the table leaves unsaid is assumed, with a warning. */
final class StateTable {
    private static final Set<Column> NOTED =
            EnumSet.of(Column.NAME, Column.SCALE, Column.CENTER, Column.FRAME, Column.UNITS);

    /** No periapsis about the Earth is this small in km, and no known one about the Sun is this large in au. */
    private static final double LARGEST_PERIHELION_AU = 1000;

    private static final Pattern WITHOUT_SECONDS = Pattern.compile("[^:]+ \\d\\d?:\\d\\d");

    private final TableHeader header;
    private final SheetNumbers numbers;
    private final PhysicalData data;
    private final States states;
    private final Map<Column, Field> notes = new EnumMap<>(Column.class);
    private boolean started;

    /** @param notes what stands above the header, as names and values */
    StateTable(TableHeader header, List<Field> notes, SheetNumbers numbers, PhysicalData data, States states) {
        this.header = header;
        this.numbers = numbers;
        this.data = data;
        this.states = states;
        notes.forEach(this::note);
    }

    /** What a note sets for every row, if anything. */
    static Optional<Column> notedBy(Field note) {
        return Optional.ofNullable(Heading.of(note.label()))
                .map(Heading::column)
                .filter(NOTED::contains);
    }

    /** Sets something for the rows that follow. */
    void note(Field note) {
        notedBy(note).ifPresent(column -> notes.put(column, note));
    }

    void add(List<String> cells, int line) {
        boolean first = !started;
        started = true;
        if (first && header.takeUnits(cells)) {
            return;
        }
        TableRow row = new TableRow(header, cells, line, notes, numbers);
        if (first && cells.stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit))) {
            throw StateFileException.malformed(line, "it has no numbers, and is no row of units that Apsis knows.");
        }
        if (Arrays.stream(Column.values()).allMatch(column -> !column.describesOrbit() || row.find(column) == null)) {
            states.ignored("Line " + line + " was skipped: it holds no state.");
            return;
        }
        states.entry(() -> {
            try {
                states.add(new NamedState(name(row), state(row)));
            } catch (StateFileException e) {
                throw e.about(name(row));
            }
        });
    }

    private Map<String, Object> state(TableRow row) {
        Conventions conventions = conventions(row);
        conventions.noteTheory(states);
        Field instant = row.require(Column.INSTANT);
        Field time = row.find(Column.TIME);
        if (time != null && time.text().contains(":") && !instant.text().contains(":")) {
            instant = instant.with(instant.text() + " " + time.text());
        } else if (time != null && !time.equals(instant)) {
            throw time.malformed("stands beside an epoch. Is it to be added? Keep one column for the epoch.");
        }
        if (WITHOUT_SECONDS.matcher(instant.text()).matches()) {
            states.assumed("Some epochs have no seconds, and were taken as whole minutes. A spreadsheet drops the "
                    + "seconds when it saves a date: if one has saved this file, use the original.");
        }
        String epoch = Dates.epoch(numbers.plain(instant), conventions.scale(), data);
        if (header.holdsVectors()) {
            double[] y = Column.VECTOR.stream()
                    .mapToDouble(column -> row.value(column, conventions.length()))
                    .toArray();
            return conventions.vectors(epoch, y, data, row.line());
        }
        if (!isSmallBody(row)
                && header.headings().stream()
                        .anyMatch(heading -> heading.column().dimension() == Unit.Dimension.ANGLE
                                && heading.unit().isEmpty())) {
            states.assumed("Angles whose heading names no unit were taken as degrees.");
        }
        return conventions.elements(epoch, RowElements.of(row, epoch, conventions, data), row.line());
    }

    /** Whether the row has the headings of JPL's small-body database, and nothing in it speaks against the Sun. */
    private boolean isSmallBody(TableRow row) {
        Field center = row.setting(Column.CENTER);
        Field frame = row.setting(Column.FRAME);
        if (!header.looksLikeSmallBodyDatabase()
                || (center != null && !Origin.of(center).solar())
                || (frame != null && !Conventions.frame(frame).heliocentric())) {
            return false;
        }
        Unit length = statedLength(row);
        if (length != null) {
            return length == Unit.AU;
        }
        Column size = row.filled(Column.SIZE).get(0);
        double factor = size == Column.A ? 1 - row.value(Column.E, Unit.AU) : 1;
        return Math.abs(factor * row.value(size, Unit.AU)) < LARGEST_PERIHELION_AU;
    }

    private Conventions conventions(TableRow row) {
        Unit length = statedLength(row);
        Frame frame = statedFrame(row);
        Field center = row.setting(Column.CENTER);
        TimeScale scale = statedScale(row);
        if (isSmallBody(row)) {
            if (frame == null || scale == null || length == null) {
                states.assumed("The headings are those of JPL's small-body database, so what the table leaves unsaid "
                        + "was taken from there: the Sun, ECLIPJ2000, TDB, au and degrees.");
            }
            return new Conventions(
                    Objects.requireNonNullElse(scale, TimeScale.TDB),
                    center == null ? Origin.SUN : Origin.of(center),
                    Objects.requireNonNullElse(frame, Frame.ECLIPJ2000),
                    Unit.AU);
        }
        if (length == null) {
            length = Unit.KM;
            states.assumed("The table names no unit of length, so km was assumed. A heading such as x_m sets it.");
        }
        Origin origin = center != null ? Origin.of(center) : assumedOrigin(frame, length);
        if (frame == null) {
            frame = origin.inertial();
            states.assumed("The table names no frame, so " + frame + " was assumed. A frame column sets it."
                    + (origin.solar()
                            ? " ICRF is equatorial, but most such tables are ecliptic: if this one is, name ECLIPJ2000."
                            : ""));
        }
        if (scale == null) {
            scale = TimeScale.UTC;
            states.assumed("The table names no time scale, so UTC was assumed. A heading such as epoch_tdb sets it.");
        }
        return new Conventions(scale, origin, frame, length);
    }

    /** ICRF's axes serve about either centre. */
    private Origin assumedOrigin(@Nullable Frame frame, Unit length) {
        if (frame != null && frame != Frame.ICRF) {
            return frame.heliocentric() ? Origin.SUN : Origin.EARTH;
        }
        states.assumed(
                length == Unit.AU
                        ? "The table names no centre. Its lengths are in au, so the Sun was assumed. A center column sets it."
                        : "The table names no centre, so the Earth was assumed. A center column sets it.");
        return length == Unit.AU ? Origin.SUN : Origin.EARTH;
    }

    private @Nullable Frame statedFrame(TableRow row) {
        Field named = row.setting(Column.FRAME);
        Field axes = header.axes();
        Frame frame = named == null ? null : frame(named);
        if (axes == null || (frame != null && frame != Frame.ITRF && axes.key().equals(Heading.SOME_INERTIAL))) {
            return frame;
        }
        if (named != null && frame != frame(axes)) {
            throw named.invalid("contradicts the frame in the headings, " + DataException.quote(axes.text()) + ".");
        }
        return frame(axes);
    }

    private Frame frame(Field field) {
        if (!field.key().equals(Heading.SOME_INERTIAL)) {
            return Conventions.frame(field);
        }
        states.assumed("ECI was taken as GCRF. If the states come from SGP4 they are in TEME, tens of kilometres "
                + "away: a frame column sets it.");
        return Frame.GCRF;
    }

    private @Nullable Unit statedLength(TableRow row) {
        Field units = row.setting(Column.UNITS);
        if (units != null) {
            return Unit.named(units.key(), Unit.Dimension.LENGTH)
                    .orElseThrow(() -> units.invalid("must be km, m or au."));
        }
        for (Column column : header.holdsVectors() ? Column.VECTOR.subList(0, 3) : Column.SIZE) {
            Heading heading = header.heading(column);
            if (heading != null && !heading.unit().isEmpty()) {
                return Unit.named(heading.unit(), Unit.Dimension.LENGTH).orElseThrow();
            }
        }
        return null;
    }

    private @Nullable TimeScale statedScale(TableRow row) {
        Field field = row.setting(Column.SCALE);
        TimeScale scale = field == null ? null : Conventions.scale(field);
        for (Heading heading : header.headings()) {
            if (heading.scale() != null && scale != null && heading.scale() != scale) {
                throw StateFileException.invalid(
                        row.line(),
                        "the column " + DataException.quote(heading.label()) + " is in " + heading.scale() + ", but "
                                + scale + " is named too. A state has one time scale.");
            }
            scale = heading.scale() != null ? heading.scale() : scale;
        }
        if (scale != null) {
            return scale;
        }
        String instant = row.require(Column.INSTANT).text();
        return instant.endsWith("Z")
                ? TimeScale.UTC
                : Conventions.scaleNamed(instant.substring(instant.lastIndexOf(' ') + 1))
                        .orElse(null);
    }

    /** A spreadsheet's apostrophe, which keeps a name from being taken for a formula, is not part of the name. */
    private static @Nullable String name(TableRow row) {
        Field field = row.find(Column.NAME);
        field = field != null ? field : row.find(Column.ID);
        field = field != null ? field : row.setting(Column.NAME);
        if (field == null) {
            return null;
        }
        String name = field.text();
        return name.length() > 1 && name.charAt(0) == '\'' && "=+-@".indexOf(name.charAt(1)) >= 0
                ? name.substring(1)
                : name;
    }
}
