package dev.apsis.environment.gravity;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * The coefficients of a gravity model in ICGEM's layout, fully normalised. A coefficient is a constant, or a sum of a
 * value at a reference date, a trend and periodic terms (Barthelmes and Foerste, "The ICGEM-format").
 *
 * <p>Orekit's reader is not used, because it refuses many published files and fails outside a model's dates.
 */
final class IcgemCoefficients {
    private static final double YEAR_DAYS = 365.25;
    private static final Pattern DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:\\.(\\d{0,4})0*)?");

    /** C20 is 4.8e-4 and every other coefficient is below 3e-6, so a larger one is a damaged number. */
    private static final double LARGEST = 1e-2;

    /** A file that lacks its last coefficient, and more than this share of them all, was cut short. */
    private static final double MOST_MISSING = 0.01;

    private enum Shape {
        LEVEL,
        TREND,
        COSINE,
        SINE
    }

    /** A term that varies. It holds from one modified Julian date up to another, and its period is in years. */
    private record Term(
            int n, int m, Shape shape, double c, double s, double reference, double from, double to, double period) {
        double factorOn(double mjd) {
            double years = (mjd - reference) / YEAR_DAYS;
            return switch (shape) {
                case LEVEL -> 1;
                case TREND -> years;
                case COSINE -> StrictMath.cos(2 * Math.PI * years / period);
                case SINE -> StrictMath.sin(2 * Math.PI * years / period);
            };
        }

        boolean holdsOn(double mjd) {
            return mjd >= from && mjd < to;
        }
    }

    private final IcgemHeader header;
    private final int degree;
    private final double[][] c;
    private final double[][] s;
    private final double[][] references;
    private final BitSet given = new BitSet();
    private final List<Term> terms = new ArrayList<>();

    private IcgemCoefficients(IcgemHeader header, int degree) {
        this.header = header;
        this.degree = degree;
        this.c = triangle(degree);
        this.s = triangle(degree);
        this.references = triangle(degree);
        c[0][0] = 1;
    }

    /** Reads up to a degree. */
    static IcgemCoefficients read(Source source, IcgemHeader header, int degree) throws IOException {
        IcgemCoefficients read = new IcgemCoefficients(header, degree);
        source.forEachLine(read::parse);
        int missing = read.missing(degree, degree).size();
        boolean endsWell = read.given.get(index(degree, degree));
        if (read.given.isEmpty() || (!endsWell && missing > Math.max(1, MOST_MISSING * index(degree, degree)))) {
            throw new IOException(
                    "it is cut short: " + missing + " coefficients up to degree " + degree + " are missing");
        }
        return read;
    }

    /** A number that may have Fortran's D before its exponent. */
    static double number(String text) {
        return Double.parseDouble(text.replace('D', 'E').replace('d', 'e'));
    }

    private void parse(String line) {
        StringTokenizer tokens = new StringTokenizer(line);
        String key = tokens.hasMoreTokens() ? tokens.nextToken().toLowerCase(Locale.ROOT) : "";
        Shape shape = switch (key) {
            case "gfc", "gfct" -> Shape.LEVEL;
            case "trnd", "dot" -> Shape.TREND;
            case "acos" -> Shape.COSINE;
            case "asin" -> Shape.SINE;
            default -> null;
        };
        if (shape == null || (given.isEmpty() && !line.matches("(?i)\\s*gfct?\\s+\\d.*"))) {
            return;
        }
        List<String> words = new ArrayList<>();
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        if (words.size() < 4) {
            throw new IllegalArgumentException("it needs a degree, an order, C and S");
        }
        int n = Integer.parseInt(words.get(0));
        int m = Integer.parseInt(words.get(1));
        if (m < 0 || m > n) {
            throw new IllegalArgumentException("the order is not from 0 to the degree");
        }
        // Degree 0 is the central attraction, whose coefficient is 1 whatever a file writes.
        if (n > 0 && n <= degree) {
            add(key.equals("gfc"), shape, n, m, words);
        }
    }

    private void add(boolean constant, Shape shape, int n, int m, List<String> words) {
        double scale = header.normalised() ? 1 : normalising(n, m);
        double cosine = scale * number(words.get(2));
        double sine = scale * number(words.get(3));
        if (!(Math.hypot(cosine, sine) < LARGEST)) {
            throw new IllegalArgumentException("no field of the Earth has such a coefficient");
        }
        given.set(index(n, m));
        if (constant) {
            c[n][m] = cosine;
            s[n][m] = sine;
            return;
        }
        // The columns of errors come in varying numbers, so the dates and the period are counted from the line's end.
        boolean periodic = shape == Shape.COSINE || shape == Shape.SINE;
        int last = words.size() - (periodic ? 2 : 1);
        double period = periodic ? number(words.get(last + 1)) : 1;
        if (!(period > 0) || last < 3) {
            throw new IllegalArgumentException("the period is missing");
        }
        if (header.intervals()) {
            double from = mjd(words.get(last - 1));
            terms.add(new Term(n, m, shape, cosine, sine, from, from, mjd(words.get(last)), period));
            return;
        }
        if (shape == Shape.LEVEL) {
            references[n][m] = mjd(words.get(last));
        } else if (references[n][m] == 0) {
            throw new IllegalArgumentException("no gfct line gives this term's reference date");
        }
        double always = Double.POSITIVE_INFINITY;
        terms.add(new Term(n, m, shape, cosine, sine, references[n][m], -always, always, period));
    }

    private static double normalising(int n, int m) {
        double logRatio = Gamma.logGamma(n + m + 1.0) - Gamma.logGamma(n - m + 1.0);
        return StrictMath.exp(logRatio / 2) / Math.sqrt((m == 0 ? 1.0 : 2.0) * (2 * n + 1));
    }

    /** Reads yyyymmdd or yyyymmdd.hhmm. A date alone stands for its noon. */
    private static double mjd(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            throw new IllegalArgumentException(DataException.quote(text) + " is not a date of the form yyyymmdd");
        }
        int time = date.group(4) == null ? 1200 : Integer.parseInt((date.group(4) + "0000").substring(0, 4));
        LocalDate day = LocalDate.of(
                Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        int minutes = time / 100 * 60 + time % 100;
        return Epoch.mjd(day) + minutes / 1440.0;
    }

    boolean varies() {
        return !terms.isEmpty();
    }

    /** The degrees and orders that the file lacks, from degree 2 up to these limits. They are taken as zero. */
    List<String> missing(int toDegree, int toOrder) {
        List<String> missing = new ArrayList<>();
        for (int n = 2; n <= toDegree; n++) {
            for (int m = 0; m <= Math.min(n, toOrder); m++) {
                if (!given.get(index(n, m))) {
                    missing.add("(" + n + ", " + m + ")");
                }
            }
        }
        return missing;
    }

    /**
     * C and S on a modified Julian date, each indexed by degree and order.
     *
     * @throws DataException if the model does not hold then
     */
    double[][][] on(double mjd, int toDegree) {
        double[][] cosines =
                IntStream.rangeClosed(0, toDegree).mapToObj(n -> c[n].clone()).toArray(double[][]::new);
        double[][] sines =
                IntStream.rangeClosed(0, toDegree).mapToObj(n -> s[n].clone()).toArray(double[][]::new);
        BitSet needed = new BitSet();
        BitSet held = new BitSet();
        for (Term term : terms) {
            if (term.n() <= toDegree && term.shape() == Shape.LEVEL) {
                needed.set(index(term.n(), term.m()));
            }
            if (term.n() <= toDegree && term.holdsOn(mjd)) {
                cosines[term.n()][term.m()] += term.factorOn(mjd) * term.c();
                sines[term.n()][term.m()] += term.factorOn(mjd) * term.s();
                if (term.shape() == Shape.LEVEL) {
                    held.set(index(term.n(), term.m()));
                }
            }
        }
        if (!held.equals(needed)) {
            needed.andNot(held);
            throw outsideDates(mjd, needed.nextSetBit(0));
        }
        return new double[][][] {cosines, sines};
    }

    private DataException outsideDates(double mjd, int lacking) {
        List<Term> own = terms.stream()
                .filter(term -> index(term.n(), term.m()) == lacking)
                .toList();
        double from = own.stream().mapToDouble(Term::from).min().orElseThrow();
        double to = own.stream().mapToDouble(Term::to).max().orElseThrow();
        return new DataException("The coefficients of " + header.model() + " vary with time, and are given from "
                + Epoch.date((long) from) + " to " + Epoch.date((long) to) + ". There are none for the epoch, "
                + Epoch.date((long) Math.floor(mjd)) + ". Choose a static model, such as egm96.");
    }

    private static int index(int n, int m) {
        return n * (n + 1) / 2 + m;
    }

    private static double[][] triangle(int degree) {
        return IntStream.rangeClosed(0, degree).mapToObj(n -> new double[n + 1]).toArray(double[][]::new);
    }
}
