package dev.apsis.formats.output;

/** The times between which a table's rows lie, in a job's seconds. */
record Interval(double earliest, double latest) {
    static Interval of(Rows rows) {
        if (rows.count() == 0) {
            return at(0);
        }
        AscendingRows ascending = new AscendingRows(rows);
        return new Interval(ascending.seconds(0), ascending.seconds(rows.count() - 1));
    }

    static Interval at(double seconds) {
        return new Interval(seconds, seconds);
    }
}
