package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A SPICE kernel of type 13, Hermite interpolation over unequal steps, laid out as NAIF's "DAF Required Reading" and
 * "SPK Required Reading" describe. The file's record, the comments and all the summaries come first, so that the states
 * can be streamed. Where two segments meet SPICE takes the later, which holds the state after an impulse.
 */
final class SpkFile implements Download {
    /** The object's NAIF code. Spacecraft have negative ones, and this is below all that NAIF assigns by rule. */
    static final int TARGET = -999_999;

    private static final int TYPE = 13;
    private static final int J2000_AXES = 1;
    private static final int ECLIPJ2000_AXES = 17;

    private static final int RECORD_BYTES = 1024;
    private static final int RECORD_WORDS = RECORD_BYTES / Double.BYTES;
    private static final int COMMENT_BYTES = 1000;
    private static final int SUMMARIES_PER_RECORD = 25;
    private static final int NAME_BYTES = 40;
    private static final int FILE_NAME_BYTES = 60;
    private static final int DIRECTORY_STEP = 100;

    /** The file's record and one of comments come before it. */
    private static final int FIRST_SUMMARY_RECORD = 3;

    /** SPICE checks these bytes to see whether a transfer in text mode has damaged the file. */
    private static final byte[] TRANSFER_CHECK = {
        'F',
        'T',
        'P',
        'S',
        'T',
        'R',
        ':',
        '\r',
        ':',
        '\n',
        ':',
        '\r',
        '\n',
        ':',
        '\r',
        0,
        ':',
        (byte) 0x81,
        ':',
        0x10,
        (byte) 0xce,
        ':',
        'E',
        'N',
        'D',
        'F',
        'T',
        'P'
    };

    private static final int TRANSFER_CHECK_AT = 699;

    private final Presentation view;
    private final Subject subject;
    private final Timeline ephemerisTime;
    private final SegmentedEphemeris segmented;
    private final List<Segment> segments;
    private final int summaryRecords;

    SpkFile(Ephemeris ephemeris) {
        Presentation given = ephemeris.view();
        view = given.with(given.frame() == Frame.ECLIPJ2000 ? Frame.ECLIPJ2000 : Frame.ICRF, Units.KM);
        subject = ephemeris.subject();
        ephemerisTime = new Timeline(view.data().time().parse("2000-01-01T12:00:00", TimeScale.TDB), DynamicalTime.TDB);
        Interval interval = Interval.of(ephemeris.states());
        double resolutionS = 2 * Math.max(Math.ulp(time(interval.earliest())), Math.ulp(time(interval.latest())));
        segmented = new SegmentedEphemeris(ephemeris.shownAs(view), resolutionS);
        segments = segmented.segments();
        summaryRecords = (segments.size() + SUMMARIES_PER_RECORD - 1) / SUMMARIES_PER_RECORD;
        if (!segmented.timesDiffer()) {
            throw new ParameterException(
                    "format", "Some rows are closer together than an SPK's times can show. Leave rows out with every.");
        }
        if (freeAddress() > Integer.MAX_VALUE) {
            throw new ParameterException("format", "An SPK cannot hold so many rows. Ask for a part with from and to.");
        }
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write(fileRecord());
        out.write(commentRecord());
        long address = firstAddress();
        for (int record = 0; record < summaryRecords; record++) {
            int from = record * SUMMARIES_PER_RECORD;
            List<Segment> listed = segments.subList(from, Math.min(segments.size(), from + SUMMARIES_PER_RECORD));
            int number = FIRST_SUMMARY_RECORD + 2 * record;
            ByteBuffer summaries = record().putDouble(record + 1 < summaryRecords ? number + 2 : 0)
                    .putDouble(record > 0 ? number - 2 : 0)
                    .putDouble(listed.size());
            ByteBuffer names = record();
            for (Segment segment : listed) {
                summaries.putDouble(time(segment.start())).putDouble(time(segment.end()));
                summaries.putInt(TARGET).putInt(view.origin().naifId());
                summaries.putInt(view.frame() == Frame.ECLIPJ2000 ? ECLIPJ2000_AXES : J2000_AXES);
                summaries.putInt(TYPE).putInt((int) address).putInt((int) (address + words(segment) - 1));
                names.put(padded(AsciiText.of(subject.name()), NAME_BYTES));
                address += words(segment);
            }
            out.write(summaries.array());
            out.write(names.array());
        }
        Words words = new Words(out);
        for (Segment segment : segments) {
            write(segment, words);
        }
        words.finish();
    }

    /** The states, their times, every hundredth time again, the points of a polynomial less one, and the count. */
    private void write(Segment segment, Words words) throws IOException {
        double[] row = new double[Ephemeris.KNOT_WIDTH];
        for (long place = 0; place < segment.count(); place++) {
            segment.read(place, row);
            // A double holds today's time only to a tenth of a microsecond, which is a millimetre along a low orbit.
            Epoch instant = view.timeline().at(row[0]);
            double shiftS = ephemerisTime.at(ephemerisTime.secondsTo(instant)).secondsSince(instant);
            segmented.show(segment, place, row, shiftS);
            for (int i = 1; i < Ephemeris.STATE_WIDTH; i++) {
                words.add(row[i]);
            }
        }
        for (long place = 0; place < segment.count(); place++) {
            words.add(time(segment.seconds(place)));
        }
        for (long place = DIRECTORY_STEP; place < segment.count(); place += DIRECTORY_STEP) {
            words.add(time(segment.seconds(place - 1)));
        }
        words.add(segment.hermitePoints() - 1);
        words.add((double) segment.count());
    }

    /** Seconds of TDB since J2000. */
    private double time(double seconds) {
        return ephemerisTime.secondsTo(view.timeline().at(seconds));
    }

    private static long words(Segment segment) {
        return Ephemeris.STATE_WIDTH * segment.count() + (segment.count() - 1) / DIRECTORY_STEP + 2;
    }

    /** Addresses count doubles from 1. */
    private long firstAddress() {
        return (FIRST_SUMMARY_RECORD - 1 + 2L * summaryRecords) * RECORD_WORDS + 1;
    }

    private long freeAddress() {
        return firstAddress() + segments.stream().mapToLong(SpkFile::words).sum();
    }

    private byte[] fileRecord() {
        // A summary has two doubles and six integers.
        ByteBuffer record = record().put(padded("DAF/SPK", 8)).putInt(2).putInt(6);
        record.put(padded("APSIS " + subject.jobId(), FILE_NAME_BYTES));
        record.putInt(FIRST_SUMMARY_RECORD).putInt(FIRST_SUMMARY_RECORD + 2 * (summaryRecords - 1));
        record.putInt((int) freeAddress()).put(padded("LTL-IEEE", 8));
        return record.put(TRANSFER_CHECK_AT, TRANSFER_CHECK).array();
    }

    /** Each line ends in a null byte, and the last is followed by an end-of-transmission byte. */
    private byte[] commentRecord() {
        String lines = "Written by Apsis.\nObject: " + AsciiText.of(subject.name()) + "\nDesignator or job: "
                + AsciiText.of(subject.id()) + "\nNAIF code: " + TARGET + "\n"
                + segmented
                        .sparseness(Segment.MOST_POINTS)
                        .map(found -> found.finding() + "\n" + found.remedy() + "\n")
                        .orElse("");
        byte[] text = lines.replace('\n', '\0').getBytes(US_ASCII);
        return record().put(text, 0, Math.min(text.length, COMMENT_BYTES - 1))
                .put((byte) 4)
                .array();
    }

    private static ByteBuffer record() {
        return ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] padded(String text, int length) {
        return (text + " ".repeat(length)).substring(0, length).getBytes(US_ASCII);
    }

    /** Doubles on their way to the stream, in whole records. */
    private static final class Words {
        private final OutputStream out;
        private final ByteBuffer buffer = ByteBuffer.allocate(64 * RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);

        Words(OutputStream out) {
            this.out = out;
        }

        void add(double value) throws IOException {
            if (!buffer.putDouble(value).hasRemaining()) {
                out.write(buffer.array());
                buffer.clear();
            }
        }

        void finish() throws IOException {
            while (buffer.position() % RECORD_BYTES != 0) {
                add(0);
            }
            out.write(buffer.array(), 0, buffer.position());
            out.flush();
        }
    }
}
