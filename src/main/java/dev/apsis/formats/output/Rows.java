package dev.apsis.formats.output;

/**
 * A table of numbers whose rows each begin with their time. The writers read it mostly in sequence, and may read it
 * more than once, so that nothing that grows with the rows is held in memory.
 */
public interface Rows {
    Rows NONE = of(new double[0], 1);

    long count();

    /** Copies a row's numbers to the start of an array that is long enough. */
    void read(long index, double[] row);

    /** Rows that lie end to end in an array. */
    static Rows of(double[] values, int width) {
        return new Rows() {
            @Override
            public long count() {
                return values.length / width;
            }

            @Override
            public void read(long index, double[] row) {
                System.arraycopy(values, (int) index * width, row, 0, width);
            }
        };
    }
}
