package dev.apsis.environment.time;

import dev.apsis.environment.data.Source;
import dev.apsis.environment.tables.Angles;
import dev.apsis.environment.tables.PiecewiseTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * TDB - TT at the geocentre, by the series of Fairhead and Bretagnon (1990). The two leading terms alone, which many
 * programs use, are off by up to 40 microseconds: a metre of the Earth's path, which a close pass magnifies.
 */
public final class Tdb {
    private static final double DAYS_PER_MILLENNIUM = 365_250;

    /** Pieces of 16 days follow the series to 1e-10 s, and 8192 of them hold 358 years. */
    private static final int PIECE_DAYS = 16;

    private static final int PIECES = 8192;

    /** Adds amplitude T^power sin(rate T + phase) microseconds, with T in Julian millennia from J2000. */
    private record Term(int power, double amplitude, double rate, double phase) {}

    private static final List<Term> TERMS = readTerms();
    private static final PiecewiseTable.View TABLE = new PiecewiseTable(
                    1, PiecewiseTable.TERMS, PIECE_DAYS, PIECES, (day, seconds, value) -> {
                        double daysFromJ2000 = day + PiecewiseTable.ORIGIN_MJD - Epoch.J2000_MJD + seconds / Epoch.DAY;
                        value[0] = series(daysFromJ2000 / DAYS_PER_MILLENNIUM);
                    })
            .from(new Epoch(0, 0));

    private Tdb() {}

    /** In seconds. */
    public static double minusTt(Epoch epoch) {
        return minusTt(epoch.seconds() + epoch.fraction());
    }

    /** In seconds, at an instant counted as {@link Epoch} counts it. */
    public static double minusTt(double taiSeconds) {
        double[] piece = TABLE.piece(taiSeconds);
        return PiecewiseTable.value(piece, 0, TABLE.x(piece, taiSeconds));
    }

    /** The two leading terms, in which the first release wrote its epochs. */
    static double minusTtFromTwoTerms(double taiSeconds) {
        double days = (taiSeconds + TimeScales.TT_MINUS_TAI) / Epoch.DAY - 0.5;
        double g = Math.toRadians(357.53 + 0.9856003 * days);
        return Angles.sin(g) * (0.001658 + 2 * 0.000014 * Angles.cos(g));
    }

    private static double series(double t) {
        double[] powers = {1, t, t * t, t * t * t};
        double microseconds = 0;
        for (Term term : TERMS) {
            microseconds += term.amplitude() * powers[term.power()] * Angles.sin(term.rate() * t + term.phase());
        }
        return 1e-6 * microseconds;
    }

    private static List<Term> readTerms() {
        List<Term> terms = new ArrayList<>();
        try {
            new Source("tdb-minus-tt.txt", Source.Origin.BUNDLE, null).forEachLine(line -> {
                if (!line.startsWith("#")) {
                    String[] words = line.split(" ", -1);
                    terms.add(new Term(
                            Integer.parseInt(words[0]),
                            Double.parseDouble(words[1]),
                            Double.parseDouble(words[2]),
                            Double.parseDouble(words[3])));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException("The bundled series for TDB cannot be read", e);
        }
        return List.copyOf(terms);
    }
}
