package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers of one table, whose decimal mark may be a point or a comma, so long as no number is left in doubt. */
final class SheetNumbers {
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}(?:[ \u202F']\\d{3}){1,6}(?:[.,]\\d+)?");
    private static final Pattern COMMAS_THEN_POINT = Pattern.compile("[+-]?\\d{1,3}(?:,\\d{3}){1,6}\\.\\d+");
    private static final Pattern POINTS_THEN_COMMA = Pattern.compile("[+-]?\\d{1,3}(?:\\.\\d{3}){1,6},\\d+");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+\u2212-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A spreadsheet shows a number that has an exponent with three digits, and saves what it shows. */
    private static final Pattern AS_SHOWN = Pattern.compile("[+-]?[1-9][.,]\\d\\dE[+-]\\d\\d");

    private final States states;
    private final Mark point = new Mark();
    private final Mark comma = new Mark();
    private final boolean semicolons;

    /** Semicolons are what spreadsheets use where the comma is the decimal mark. */
    SheetNumbers(char delimiter, States states) {
        this.states = states;
        semicolons = delimiter == ';';
    }

    /** The field with its number in plain form. Text that is no number is left for {@link Field#number} to refuse. */
    Field plain(Field field) {
        String text = field.text().replace('\u2212', '-');
        noteRounding(field, states);
        if (!Field.isNumber(text)) {
            if (SPACED.matcher(text).matches()) {
                text = text.replaceAll("[ \u202F']", "");
            } else if (COMMAS_THEN_POINT.matcher(text).matches()) {
                text = text.replace(",", "");
            } else if (POINTS_THEN_COMMA.matcher(text).matches()) {
                text = text.replace(".", "");
            }
            if (!Field.isNumber(text.replace(',', '.'))) {
                return field;
            }
        }
        Mark mark = text.indexOf(',') >= 0 ? comma : text.indexOf('.') >= 0 ? point : null;
        if (mark != null) {
            mark.note(field);
            refuseIfMixed(comma, point);
            refuseIfMixed(point, comma);
        }
        return field.with(text.replace(',', '.'));
    }

    /** Warns of a number that looks as if a spreadsheet had rounded it. */
    static void noteRounding(Field field, States states) {
        if (AS_SHOWN.matcher(field.text()).matches()) {
            states.assumed(
                    "Some numbers have three digits and an exponent, as 1.62E+08 has, and were taken as exact. "
                            + "A spreadsheet rounds numbers so when it saves them: if one has saved this file, use the original.");
        }
    }

    /** Refuses a table in which every comma could as well separate thousands. */
    void finish() {
        if (comma.doubtful != null && comma.certain == null && !semicolons) {
            throw comma.doubtful.malformed(
                    "is ambiguous: the comma may mark decimals or thousands. Use a decimal point.");
        }
    }

    private static void refuseIfMixed(Mark one, Mark other) {
        Field witness = other.certain != null ? other.certain : other.doubtful;
        if (one.doubtful != null && witness != null) {
            throw one.doubtful
                    .malformed(
                            "is ambiguous, since " + DataException.quote(witness.text()) + " on line " + witness.line()
                                    + " has the other decimal mark. Use one mark, and no separator of thousands.")
                    .ofWholeFile();
        }
    }

    /** The first number in which a mark can only be decimal, and the first in which it may separate thousands. */
    private static final class Mark {
        private @Nullable Field certain;
        private @Nullable Field doubtful;

        void note(Field field) {
            if (certain == null || doubtful == null) {
                boolean doubt = LIKE_THOUSANDS.matcher(field.text()).matches();
                certain = certain == null && !doubt ? field : certain;
                doubtful = doubtful == null && doubt ? field : doubtful;
            }
        }
    }
}
