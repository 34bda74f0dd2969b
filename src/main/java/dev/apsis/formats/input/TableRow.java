package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table, read by its header.
 *
 * @param notes what stands above the header and holds for every row
 */
record TableRow(TableHeader header, List<String> cells, int line, Map<Column, Field> notes, SheetNumbers numbers) {
    @Nullable
    Field find(Column column) {
        return header.field(column, cells, line);
    }

    /** From the row, or else from above the header. */
    @Nullable
    Field setting(Column column) {
        Field field = find(column);
        return field != null ? field : notes.get(column);
    }

    /** Those of the columns that have a value, of which there must be one. */
    List<Column> filled(List<Column> choices) {
        List<Column> filled =
                choices.stream().filter(column -> find(column) != null).toList();
        if (filled.isEmpty()) {
            Heading heading = choices.stream()
                    .map(header::heading)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            throw StateFileException.malformed(
                    line, "it has no value under " + DataException.quote(heading.label()) + ".");
        }
        return filled;
    }

    /** The first of the columns that has a value. */
    Field require(List<Column> choices) {
        return Objects.requireNonNull(find(filled(choices).get(0)));
    }

    /** A column's value, with its number in plain form. */
    Field plain(Column column) {
        return numbers.plain(require(List.of(column)));
    }

    /** In the given unit of length, the speed that goes with it, or degrees. */
    double value(Column column, Unit length) {
        Field field = plain(column);
        return converted(column, field, field.number(), length);
    }

    /** How far rounding may have moved {@link #value}. */
    double rounding(Column column, Unit length) {
        Field field = plain(column);
        return converted(column, field, field.rounding(), length);
    }

    private static double converted(Column column, Field field, double number, Unit length) {
        return switch (column.dimension()) {
            case LENGTH -> length.of(field, number);
            case SPEED -> length.speed().of(field, number);
            case ANGLE -> Unit.DEGREE.of(field, number);
            default -> number;
        };
    }
}
