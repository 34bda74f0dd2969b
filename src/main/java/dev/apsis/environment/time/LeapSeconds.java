package dev.apsis.environment.time;

import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** TAI - UTC: the drifting offsets of 1961 to 1971, then the steps of USNO's tai-utc.dat or the IERS's Leap_Second.dat. */
public final class LeapSeconds {
    /** IERS Bulletin C 72, which the bundled table follows, rules out another step before this day. */
    private static final LocalDate BUNDLE_VALID_TO = LocalDate.of(2027, 6, 28);

    private static final Pattern ROW = Pattern.compile("=JD\\s*(\\d{7})\\.5\\s+TAI-UTC=\\s*(\\d+\\.\\d*)\\s*S");
    private static final Pattern IERS_ROW = Pattern.compile("^\\s*(\\d{5})\\.0(?:\\s+\\d+){3}\\s+(\\d+)\\s*$");
    private static final int MJD_OF_1972 = 41_317;

    /** From midnight UTC of {@code mjd} on, TAI - UTC is {@code offset} seconds and grows by {@code drift} a day. */
    public record Era(int mjd, double offset, double drift) {
        private static Era of(int year, int month, double offset, int referenceMjd, double drift) {
            int mjd = Epoch.mjd(LocalDate.of(year, month, 1));
            return new Era(mjd, offset + (mjd - referenceMjd) * drift, drift);
        }

        Epoch start() {
            return Epoch.taiMidnight(mjd).plus(offset);
        }
    }

    /** UTC began in 1961. Before that it is taken to equal TAI. */
    private static final List<Era> EARLY = List.of(
            new Era(-1_000_000, 0, 0),
            Era.of(1961, 1, 1.4228180, 37_300, 0.001296),
            Era.of(1961, 8, 1.3728180, 37_300, 0.001296),
            Era.of(1962, 1, 1.8458580, 37_665, 0.0011232),
            Era.of(1963, 11, 1.9458580, 37_665, 0.0011232),
            Era.of(1964, 1, 3.2401300, 38_761, 0.001296),
            Era.of(1964, 4, 3.3401300, 38_761, 0.001296),
            Era.of(1964, 9, 3.4401300, 38_761, 0.001296),
            Era.of(1965, 1, 3.5401300, 38_761, 0.001296),
            Era.of(1965, 3, 3.6401300, 38_761, 0.001296),
            Era.of(1965, 7, 3.7401300, 38_761, 0.001296),
            Era.of(1965, 9, 3.8401300, 38_761, 0.001296),
            Era.of(1966, 1, 4.3131700, 39_126, 0.002592),
            Era.of(1968, 2, 4.2131700, 39_126, 0.002592));

    private final Source source;
    private final Era[] eras;
    private final Epoch[] starts;
    private final LocalDate validTo;

    private LeapSeconds(Source source, List<Era> eras, LocalDate validTo) {
        this.source = source;
        this.eras = eras.toArray(Era[]::new);
        this.starts = eras.stream().map(Era::start).toArray(Epoch[]::new);
        this.validTo = validTo;
    }

    public static LeapSeconds read(Source source) throws IOException {
        List<Era> eras = new ArrayList<>(EARLY);
        source.forEachLine(line -> {
            Matcher row = (line.contains("=JD") ? ROW : IERS_ROW).matcher(line);
            if (!row.find()) {
                return;
            }
            // USNO gives a Julian date, and the IERS a modified one.
            Era era = new Era(Integer.parseInt(row.group(1)) % 2_400_000, Double.parseDouble(row.group(2)), 0);
            Era last = eras.get(eras.size() - 1);
            if (era.mjd() >= MJD_OF_1972) {
                boolean follows = eras.size() == EARLY.size()
                        ? era.mjd() == MJD_OF_1972 && era.offset() == 10
                        : era.mjd() > last.mjd() && Math.abs(era.offset() - last.offset()) == 1;
                if (!follows) {
                    throw new IllegalArgumentException("this step does not follow the one before");
                }
                eras.add(era);
            }
        });
        if (eras.size() == EARLY.size()) {
            throw new IOException("it holds no leap seconds");
        }
        LocalDate known = Epoch.date(eras.get(eras.size() - 1).mjd());
        if (source.origin() == Source.Origin.DOWNLOAD) {
            // Each bulletin appears by mid-January or mid-July and settles the next turn of the half-year.
            LocalDate settled = source.modified().minusDays(15).plus(6, ChronoUnit.MONTHS);
            known = settled.isAfter(known) ? settled : known;
        }
        LocalDate validTo = LocalDate.of(known.getYear(), known.getMonthValue() <= 6 ? 6 : 12, 28);
        return new LeapSeconds(source, eras, validTo.isAfter(BUNDLE_VALID_TO) ? validTo : BUNDLE_VALID_TO);
    }

    /** The table that knows the most, since one that lacks a step is simply wrong; of equals, the first. */
    public static LeapSeconds best(List<LeapSeconds> tables) {
        Comparator<LeapSeconds> knowledge =
                Comparator.comparingInt(LeapSeconds::size).thenComparing(LeapSeconds::validTo);
        return tables.stream()
                .reduce((first, other) -> knowledge.compare(other, first) > 0 ? other : first)
                .orElseThrow();
    }

    public Source source() {
        return source;
    }

    public int size() {
        return eras.length;
    }

    public Era era(int index) {
        return eras[index];
    }

    Epoch start(int index) {
        return starts[index];
    }

    /** The instant at which UTC began. */
    public Epoch firstKnown() {
        return starts[1];
    }

    /** The last day for which the table is known to be complete. */
    public LocalDate validTo() {
        return validTo;
    }

    /** The instant of a UTC time; {@code seconds} may run past the day's end, into a leap second. */
    public Epoch instant(long mjd, long seconds, double fraction) {
        int index = eras.length - 1;
        while (index > 0 && mjd < eras[index].mjd()) {
            index--;
        }
        Era era = eras[index];
        double offset = era.offset() + era.drift() * (mjd - era.mjd() + (seconds + fraction) / Epoch.DAY);
        return Epoch.taiMidnight(mjd).plus(seconds).plus(fraction).plus(offset);
    }

    public Epoch midnight(long mjd) {
        return instant(mjd, 0, 0);
    }

    /** The UTC day that holds an instant. A leap second belongs to the day that it ends. */
    public long day(Epoch instant) {
        long mjd = Math.floorDiv(instant.seconds(), Epoch.DAY) + Epoch.ORIGIN_MJD;
        return instant.compareTo(midnight(mjd)) < 0 ? mjd - 1 : mjd;
    }

    public DataFile describe() {
        Era last = eras[eras.length - 1];
        String about = "TAI - UTC is " + (int) last.offset() + " s since " + Epoch.date(last.mjd());
        return source.describe(DataKind.LEAP_SECONDS, about, Epoch.date(eras[1].mjd()), validTo, null);
    }
}
