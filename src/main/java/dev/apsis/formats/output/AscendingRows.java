package dev.apsis.formats.output;

/** A run's rows from the earliest to the latest, whichever way it went. */
final class AscendingRows implements Rows {
    private final Rows rows;
    private final boolean reversed;
    private final double[] scratch = new double[Ephemeris.COVARIANCE_WIDTH];

    AscendingRows(Rows rows) {
        this.rows = rows;
        double first = 0;
        if (rows.count() > 1) {
            rows.read(0, scratch);
            first = scratch[0];
            rows.read(rows.count() - 1, scratch);
        }
        reversed = scratch[0] < first;
    }

    @Override
    public long count() {
        return rows.count();
    }

    @Override
    public void read(long index, double[] row) {
        rows.read(reversed ? rows.count() - 1 - index : index, row);
    }

    double seconds(long index) {
        read(index, scratch);
        return scratch[0];
    }
}
