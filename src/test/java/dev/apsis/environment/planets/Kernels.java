package dev.apsis.environment.planets;

import dev.apsis.environment.DataFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Repacks the first records of the bundled ephemeris from 2000 into the other layouts that JPL publishes. */
public final class Kernels {
    static final int RECORDS = 4;

    private static final int RECORD = 8144;
    private static final int POINTERS_AT = 2696;
    private static final int DAF_RECORD = 1024;

    /** By segment: SPICE's target and centre, and the series of JPL's layout that it is made from. */
    private static final int[][] SEGMENTS = {
        {1, 0, 0}, {2, 0, 1}, {3, 0, 2}, {4, 0, 3}, {5, 0, 4}, {6, 0, 5},
        {7, 0, 6}, {8, 0, 7}, {9, 0, 8}, {10, 0, 10}, {301, 3, 9}, {399, 3, 9}
    };

    private Kernels() {}

    /** An SPK kernel of type 2, with one record of comments, whose segments have a name such as DE-0440LE-0440. */
    public static byte[] spk(ByteOrder order, String name, String comments) throws IOException {
        ByteBuffer source = bundled();
        ByteBuffer out =
                ByteBuffer.allocate(4 * DAF_RECORD + 2 * RECORDS * RECORD).order(order);
        out.put(0, ascii("DAF/SPK ")).putInt(8, 2).putInt(12, 6).putInt(76, 3).putInt(80, 3);
        out.put(88, ascii(order == ByteOrder.BIG_ENDIAN ? "BIG-IEEE" : "LTL-IEEE"));
        out.put(DAF_RECORD, ascii(comments.replace('\n', '\0') + "\4"));
        out.putDouble(2 * DAF_RECORD + 16, SEGMENTS.length).position(4 * DAF_RECORD);
        double start = (source.getDouble(2 * RECORD) - 2_451_545) * 86_400;
        double moonShare = 1 / (1 + source.getDouble(2688));
        for (int i = 0; i < SEGMENTS.length; i++) {
            int target = SEGMENTS[i][0];
            int first = out.position() / 8 + 1;
            double weight = target == 301 ? 1 - moonShare : target == 399 ? -moonShare : 1;
            writeSegment(source, SEGMENTS[i][2], weight, start, out);
            int at = 2 * DAF_RECORD + 24 + 40 * i;
            out.putDouble(at, start).putDouble(at + 8, start + RECORDS * 32 * 86_400.0);
            out.putInt(at + 16, target)
                    .putInt(at + 20, SEGMENTS[i][1])
                    .putInt(at + 24, 1)
                    .putInt(at + 28, 2);
            out.putInt(at + 32, first).putInt(at + 36, out.position() / 8);
            out.put(3 * DAF_RECORD + 40 * i, ascii(String.format("%-40s", name)));
        }
        byte[] kernel = new byte[out.position()];
        out.get(0, kernel);
        return kernel;
    }

    private static void writeSegment(ByteBuffer source, int series, double weight, double start, ByteBuffer out) {
        int first = source.getInt(POINTERS_AT + 12 * series) - 1;
        int terms = source.getInt(POINTERS_AT + 12 * series + 4);
        int parts = source.getInt(POINTERS_AT + 12 * series + 8);
        double length = 32 * 86_400.0 / parts;
        for (int part = 0; part < RECORDS * parts; part++) {
            out.putDouble(start + (part + 0.5) * length).putDouble(length / 2);
            int at = (2 + part / parts) * RECORD + 8 * (first + part % parts * 3 * terms);
            for (int k = 0; k < 3 * terms; k++) {
                out.putDouble(weight * source.getDouble(at + 8 * k));
            }
        }
        out.putDouble(start).putDouble(length).putDouble(2 + 3 * terms).putDouble(RECORDS * parts);
    }

    /** JPL's binary layout with 104 more numbers in each record, as the files with TT - TDB have. */
    static byte[] withLongerRecords(int number) throws IOException {
        ByteBuffer source = bundled();
        int longer = RECORD + 8 * 104;
        ByteBuffer out = ByteBuffer.allocate((2 + RECORDS) * longer).order(ByteOrder.LITTLE_ENDIAN);
        for (int record = 0; record < 2 + RECORDS; record++) {
            out.put(record * longer, source.array(), record * RECORD, RECORD);
        }
        return out.putDouble(2660, source.getDouble(2652) + RECORDS * 32)
                .putInt(2840, number)
                .array();
    }

    private static ByteBuffer bundled() throws IOException {
        return ByteBuffer.wrap(DataFiles.bundled("lnxp2000.405")).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
