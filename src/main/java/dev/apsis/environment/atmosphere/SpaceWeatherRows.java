package dev.apsis.environment.atmosphere;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rows of a space weather file: CSSI's fixed columns, in CSSI's or CelesTrak's dialect, or CelesTrak's CSV. */
final class SpaceWeatherRows {
    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})(?:[T ][0:.]+Z?)?");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(?:[.,]\\d*)?(?:E[+-]?\\d+)?");

    /** The flux has been measured since 1947, and no publisher predicts it for centuries. */
    private static final int FIRST_YEAR = 1900;

    private static final int LAST_YEAR = 2300;

    /** Where a row's values come from. */
    enum Basis {
        OBSERVED,
        DAILY_PREDICTION,
        MONTHLY_PREDICTION
    }

    /** One row as it was published, with NaN for what it lacks. */
    record Row(int mjd, Basis basis, double flux, double meanFlux, double ap) {}

    private final List<Row> rows = new ArrayList<>();
    private String section = "";
    private List<String> headings = List.of();
    private String separator = ",";

    private SpaceWeatherRows() {}

    /** The rows in order of date. */
    static List<Row> read(Source source) throws IOException {
        SpaceWeatherRows reader = new SpaceWeatherRows();
        source.forEachLine(reader::parse);
        if (!reader.section.isEmpty()) {
            throw new IOException("it is cut short in its section " + reader.section);
        }
        // The sort is stable, so an observation stays ahead of a prediction for the same day.
        reader.rows.sort(Comparator.comparingInt(Row::mjd));
        return reader.rows;
    }

    private void parse(String line) {
        if (line.isBlank() || line.startsWith("#")) {
            return;
        }
        if (line.startsWith("BEGIN ")) {
            section = line.substring(6).strip();
        } else if (line.startsWith("END ")) {
            section = "";
        } else if (section.equals("OBSERVED") || section.endsWith("_PREDICTED")) {
            parseColumns(line);
        } else if (line.toUpperCase(Locale.ROOT).contains("F10.7_OBS")) {
            parseHeadings(line);
        } else if (!headings.isEmpty()) {
            parseCells(cells(line));
        }
    }

    private void parseColumns(String line) {
        Basis basis = section.equals("OBSERVED")
                ? Basis.OBSERVED
                : section.startsWith("MONTHLY") ? Basis.MONTHLY_PREDICTION : Basis.DAILY_PREDICTION;
        int mjd =
                mjd((int) Source.column(line, 0, 4), (int) Source.column(line, 4, 7), (int) Source.column(line, 7, 10));
        Row row = new Row(
                mjd, basis, Source.column(line, 112, 118), Source.column(line, 118, 124), Source.column(line, 78, 82));
        if (Double.isNaN(row.flux() + row.meanFlux())) {
            throw new IllegalArgumentException("the solar flux is missing");
        }
        rows.add(row);
    }

    private void parseHeadings(String line) {
        separator = line.contains("\t") ? "\t" : line.contains(";") ? ";" : line.contains(",") ? "," : " +";
        headings = cells(line);
        for (String needed : List.of("DATE", "AP_AVG", "F10.7_OBS")) {
            if (!headings.contains(needed)) {
                throw new IllegalArgumentException("the column " + needed + " is missing");
            }
        }
    }

    private void parseCells(List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        if (cells.size() < headings.size()
                || cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException(
                    "it has " + cells.size() + " cells under " + headings.size() + " headings");
        }
        Matcher date = DATE.matcher(cell(cells, "DATE"));
        if (!date.matches()) {
            throw new IllegalArgumentException(
                    DataException.quote(cell(cells, "DATE")) + " is not a date of the form 2024-03-01");
        }
        Basis basis = switch (cell(cells, "F10.7_DATA_TYPE")) {
            case "", "OBS", "INT" -> Basis.OBSERVED;
            case "PRD" -> Basis.DAILY_PREDICTION;
            case "PRM" -> Basis.MONTHLY_PREDICTION;
            default -> throw new IllegalArgumentException("F10.7_DATA_TYPE is none of OBS, INT, PRD and PRM");
        };
        int mjd =
                mjd(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        rows.add(new Row(
                mjd, basis, number(cells, "F10.7_OBS"), number(cells, "F10.7_OBS_CENTER81"), number(cells, "AP_AVG")));
    }

    private List<String> cells(String line) {
        return Arrays.stream(line.toUpperCase(Locale.ROOT).split(separator, -1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }

    private String cell(List<String> cells, String heading) {
        int column = headings.indexOf(heading);
        return column < 0 ? "" : cells.get(column);
    }

    private double number(List<String> cells, String heading) {
        String cell = cell(cells, heading);
        if (!cell.isEmpty() && !NUMBER.matcher(cell).matches()) {
            throw new IllegalArgumentException(DataException.quote(cell) + " under " + heading + " is not a number");
        }
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    }

    private static int mjd(int year, int month, int day) {
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new IllegalArgumentException("the year " + year + " is outside " + FIRST_YEAR + " to " + LAST_YEAR);
        }
        return Epoch.mjd(LocalDate.of(year, month, day));
    }
}
