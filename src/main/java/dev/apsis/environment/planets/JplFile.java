package dev.apsis.environment.planets;

import dev.apsis.environment.data.Lazy;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * One file of a JPL development ephemeris in JPL's binary layout, of either byte order: a header, the constants, then
 * records of Chebyshev coefficients.
 */
final class JplFile implements EphemerisFile {
    private static final int NAMES_AT = 252;
    private static final int SPAN_AT = 2652;
    private static final int AU_AT = 2680;
    private static final int MASS_RATIO_AT = 2688;
    private static final int POINTERS_AT = 2696;
    private static final int NUMBER_AT = 2840;
    private static final int LIBRATION_POINTER_AT = 2844;
    private static final int HEAD_BYTES = 1 << 15;
    private static final int RECORDS_PER_BUFFER = 1 << 16;
    private static final double GRID_JD = PiecewiseTable.ORIGIN_MJD + 2_400_000.5;

    private final Source source;
    private final ByteBuffer head;
    private final int recordBytes;
    private final int recordDays;
    private final long firstDay;
    private final int records;
    private final Masses masses;
    private final Lazy<List<ByteBuffer>> buffers = new Lazy<>(this::load);

    private JplFile(Source source, ByteBuffer head) {
        this.source = source;
        this.head = head;
        int doubles = end(LIBRATION_POINTER_AT, 3);
        for (int i = 0; i < 12; i++) {
            doubles = Math.max(doubles, end(POINTERS_AT + 12 * i, i < 11 ? 3 : 2));
        }
        recordDays = (int) head.getDouble(SPAN_AT + 16);
        recordBytes = recordBytes(doubles);
        double firstJd = head.getDouble(2 * recordBytes);
        firstDay = Math.round(firstJd - GRID_JD);
        records = (int) ((head.getDouble(SPAN_AT + 8) - firstJd) / recordDays);
        masses = Masses.of(head.getDouble(AU_AT), head.getDouble(MASS_RATIO_AT), this::constant);
    }

    /**
     * Later files, such as the one that ends in 440t, add series for the Moon's mantle and for TT - TDB to each record.
     * So the length is the least at which the third record starts with a pair of dates that fits the header.
     */
    private int recordBytes(int leastDoubles) {
        for (int bytes = 8 * leastDoubles; recordDays > 0 && 2 * bytes + 16 <= head.limit(); bytes += 8) {
            double start = head.getDouble(2 * bytes);
            if (head.getDouble(2 * bytes + 8) - start == recordDays
                    && Math.abs(start - head.getDouble(SPAN_AT)) <= recordDays) {
                return bytes;
            }
        }
        throw new IllegalArgumentException("its first record does not match its header");
    }

    static JplFile read(Source source) throws IOException {
        try (InputStream in = source.open()) {
            ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES));
            int number = head.getInt(NUMBER_AT);
            head.order(number > 0 && number < 1 << 15 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            JplFile file = new JplFile(source, head);
            if (source.origin() != Source.Origin.BUNDLE) {
                file.checkLastRecord();
            }
            return file;
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IOException("it is not a whole JPL binary ephemeris (" + e.getMessage() + ")", e);
        } catch (UncheckedIOException e) {
            throw new IOException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public int number() {
        return head.getInt(NUMBER_AT);
    }

    @Override
    public long firstDay() {
        return firstDay;
    }

    @Override
    public long endDay() {
        return firstDay + (long) records * recordDays;
    }

    @Override
    public Masses masses() {
        return masses;
    }

    @Override
    public boolean hasOwnMasses() {
        return true;
    }

    @Override
    public void add(Series series, double weight, long day, double seconds, double[] y, int offset) {
        int pointer = POINTERS_AT + 12 * series.ordinal();
        int terms = head.getInt(pointer + 4);
        int parts = head.getInt(pointer + 8);
        double length = (double) recordDays * Epoch.DAY / parts;
        double wholeDays = (double) (day - firstDay) * Epoch.DAY;
        long part = Math.max(0, Math.min((long) ((wholeDays + seconds) / length), (long) records * parts - 1));
        int record = (int) (part / parts) + 2;
        ByteBuffer buffer = buffers.get().get(record / RECORDS_PER_BUFFER);
        int at = record % RECORDS_PER_BUFFER * recordBytes
                + 8 * (head.getInt(pointer) - 1 + (int) (part % parts) * 3 * terms);
        ChebyshevRecord.add(buffer, at, terms, (wholeDays - part * length) + seconds, length, weight, y, offset);
    }

    /** How many numbers of a record have gone by at the end of the series that a pointer describes. */
    private int end(int pointer, int components) {
        return head.getInt(pointer) - 1 + components * head.getInt(pointer + 4) * head.getInt(pointer + 8);
    }

    private double constant(String name) {
        for (int i = 0; i < 400; i++) {
            if (new String(head.array(), NAMES_AT + 6 * i, 6, StandardCharsets.US_ASCII)
                    .strip()
                    .equals(name)) {
                return head.getDouble(recordBytes + 8 * i);
            }
        }
        throw new IllegalArgumentException("it lacks the constant " + name);
    }

    private void checkLastRecord() {
        int last = records + 1;
        ByteBuffer buffer = buffers.get().get(last / RECORDS_PER_BUFFER);
        if (records < 1 || buffer.getDouble(last % RECORDS_PER_BUFFER * recordBytes + 8) != GRID_JD + endDay()) {
            throw new IllegalArgumentException("its last record does not match its header");
        }
    }

    private List<ByteBuffer> load() {
        long size = (records + 2L) * recordBytes;
        long step = (long) RECORDS_PER_BUFFER * recordBytes;
        List<ByteBuffer> loaded = new ArrayList<>();
        try {
            FileBytes bytes = new FileBytes(source);
            for (long at = 0; at < size; at += step) {
                loaded.add(bytes.slice(at, Math.min(step, size - at), head.order()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
        }
        return loaded;
    }
}
