package dev.apsis.environment.planets;

import dev.apsis.environment.data.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The container of a SPICE kernel, as NAIF's "DAF Required Reading" lays it out: a file record, comments, and a chain
 * of records that summarise the segments. It may have either byte order.
 */
final class DafFile {
    private static final int RECORD = 1024;
    private static final int COMMENT_CHARACTERS = 1000;
    private static final int DOUBLES_AT = 8;
    private static final int INTEGERS_AT = 12;
    private static final int FIRST_SUMMARY_AT = 76;

    /** An SPK summary has two doubles and six integers, and its name takes as much room. */
    private static final int SUMMARY = 40;

    private static final int SUMMARIES_AT = 24;

    /** A planetary ephemeris has one or two records of summaries, and less than a hundred of comments. */
    private static final int MOST_RECORDS = 1000;

    /**
     * One body's motion about another.
     *
     * @param start TDB seconds from J2000, as is {@code end}
     * @param offset of its first byte in the file
     */
    record Segment(
            String name,
            double start,
            double end,
            int target,
            int center,
            int frame,
            int type,
            long offset,
            long bytes) {}

    private final FileBytes bytes;
    private final ByteOrder order;
    private final int firstSummary;

    DafFile(Source source) throws IOException {
        bytes = new FileBytes(source);
        ByteBuffer head = bytes.slice(0, RECORD, ByteOrder.LITTLE_ENDIAN);
        order = head.getInt(DOUBLES_AT) == 2 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        if (head.order(order).getInt(DOUBLES_AT) != 2 || head.getInt(INTEGERS_AT) != 6) {
            throw new IOException("it is a SPICE file, but not an SPK kernel");
        }
        firstSummary = head.getInt(FIRST_SUMMARY_AT);
    }

    /** The comment area, with a line break in place of each end of line. */
    String comments() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int record = 2; record < Math.min(firstSummary, MOST_RECORDS); record++) {
            text.append(text(record(record), 0, COMMENT_CHARACTERS));
        }
        return text.toString().replace('\0', '\n');
    }

    /** In the file's order, in which a later segment overrides an earlier one. */
    List<Segment> segments() throws IOException {
        List<Segment> segments = new ArrayList<>();
        int record = firstSummary;
        for (int count = 0; record != 0; count++) {
            if (count == MOST_RECORDS) {
                throw new IOException("it has too many segments for a planetary ephemeris");
            }
            ByteBuffer summaries = record(record);
            ByteBuffer names = record(record + 1);
            for (int i = 0; i < Math.min(summaries.getDouble(16), (RECORD - SUMMARIES_AT) / (double) SUMMARY); i++) {
                int at = SUMMARIES_AT + i * SUMMARY;
                long first = summaries.getInt(at + 32);
                long last = summaries.getInt(at + 36);
                segments.add(new Segment(
                        text(names, i * SUMMARY, SUMMARY).strip(),
                        summaries.getDouble(at),
                        summaries.getDouble(at + 8),
                        summaries.getInt(at + 16),
                        summaries.getInt(at + 20),
                        summaries.getInt(at + 24),
                        summaries.getInt(at + 28),
                        (first - 1) * Double.BYTES,
                        (last - first + 1) * Double.BYTES));
            }
            record = (int) summaries.getDouble(0);
        }
        return segments;
    }

    ByteBuffer data(Segment segment) throws IOException {
        return bytes.slice(segment.offset(), segment.bytes(), order);
    }

    /** Records are numbered from 1. */
    private ByteBuffer record(int number) throws IOException {
        return bytes.slice((number - 1L) * RECORD, RECORD, order);
    }

    private static String text(ByteBuffer buffer, int at, int length) {
        return StandardCharsets.ISO_8859_1.decode(buffer.slice(at, length)).toString();
    }
}
