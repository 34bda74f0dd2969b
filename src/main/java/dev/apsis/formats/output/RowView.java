package dev.apsis.formats.output;

import java.util.List;

/** A representation: one of the engine's states goes in, and columns come out. Each download has its own. */
interface RowView {
    /**
     * One number of a row. In JSON, neighbouring columns of one group stand in an object of that name, or in an array
     * if they have no field.
     *
     * @param group empty for a field of the row itself
     * @param heading its name in CSV
     */
    record Column(String group, String field, String heading) {
        static Column plain(String field, String heading) {
            return new Column("", field, heading);
        }
    }

    /** The centre, frame and units that the columns are in. */
    Presentation presentation();

    List<Column> columns();

    /** Whether a value may not exist, which NaN then marks. In any other view a NaN is a fault, and ends the download. */
    default boolean hasGaps() {
        return false;
    }

    /** Replaces a state, in km on the engine's axes, by the columns. */
    void convert(double seconds, double[] row);
}
