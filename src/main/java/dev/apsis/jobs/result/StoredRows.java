package dev.apsis.jobs.result;

import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.Refusal;
import java.nio.ByteBuffer;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A published table, read one chunk at a time. Each chunk is a query of its own, so a slow reader holds no connection.
 * Not thread-safe.
 */
final class StoredRows implements Rows {
    private static final String CHUNK_WITH_ROW = """
            select run, first_row, array_send(samples) from ephemeris_chunk
            where job_id = ? and lease = ? and run = ? and first_row <= ? order by first_row desc limit 1""";

    /** PostgreSQL's binary form of an array: a header, then each element after its length. */
    private static final int ARRAY_HEADER = 20;

    private static final int ELEMENT = Integer.BYTES + Double.BYTES;

    private final JdbcClient sql;
    private final List<Object> key;
    private final long count;
    private final int width;
    private Chunk current = Chunk.EMPTY;

    /** Kept because a reader that interpolates goes back and forth across the edge of a chunk. */
    private Chunk previous = Chunk.EMPTY;

    /** {@code key} is the job, the lease and the run. */
    StoredRows(JdbcClient sql, List<Object> key, long count, int width) {
        this.sql = sql;
        this.key = key;
        this.count = count;
        this.width = width;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public void read(long index, double[] row) {
        if (!holds(current, index)) {
            Chunk wanted = holds(previous, index) ? previous : fetch(index);
            previous = current;
            current = wanted;
        }
        System.arraycopy(current.samples(), (int) (index - current.firstRow()) * width, row, 0, width);
    }

    private boolean holds(Chunk chunk, long index) {
        return index >= chunk.firstRow() && (index - chunk.firstRow()) * width < chunk.samples().length;
    }

    private Chunk fetch(long index) {
        return sql.sql(CHUNK_WITH_ROW)
                .params(key)
                .param(index)
                .query((found, number) -> new Chunk(found.getInt(1), found.getLong(2), decode(found.getBytes(3))))
                .optional()
                .orElseThrow(() -> Refusal.notFound("job"));
    }

    /** The driver's own decoding would box every number. */
    private static double[] decode(byte[] array) {
        ByteBuffer bytes = ByteBuffer.wrap(array);
        double[] values = new double[(array.length - ARRAY_HEADER) / ELEMENT];
        for (int i = 0; i < values.length; i++) {
            values[i] = bytes.getDouble(ARRAY_HEADER + i * ELEMENT + Integer.BYTES);
        }
        return values;
    }
}
