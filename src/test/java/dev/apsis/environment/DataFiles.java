package dev.apsis.environment;

import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;

/** Small data files of each kind, made for the tests. */
public final class DataFiles {
    private static final int RECORD = 8144;

    private DataFiles() {}

    public static byte[] bundled(String name) throws IOException {
        try (InputStream in = new Source(name, Source.Origin.BUNDLE, null).open()) {
            return in.readAllBytes();
        }
    }

    /** The bundled table, and a step that has not happened. */
    public static String leapSecondsTo2028() throws IOException {
        return new String(bundled("tai-utc.dat"), StandardCharsets.US_ASCII)
                + " 2028 JAN  1 =JD 2461771.5  TAI-UTC=  38.0       S + (MJD - 41317.) X 0.0      S\n";
    }

    /** Days with a constant UT1 - UTC and no polar motion. */
    public static String finals(String firstDay, int days, char flag, double ut1MinusUtc) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < days; i++) {
            LocalDate day = LocalDate.parse(firstDay).plusDays(i);
            text.append(String.format(
                    Locale.ROOT,
                    "%2d%2d%2d %5d.00 %c  0.000000 0.000010  0.000000 0.000010  %c%10.7f 0.0000100\n",
                    day.getYear() % 100,
                    day.getMonthValue(),
                    day.getDayOfMonth(),
                    Epoch.mjd(day),
                    flag,
                    flag,
                    ut1MinusUtc));
        }
        return text.toString();
    }

    public static String gravity(String model, int degree) {
        StringBuilder text = new StringBuilder("product_type gravity_field\nmodelname " + model
                + "\nearth_gravity_constant 0.3986004415E+15\nradius 0.63781363E+07\nmax_degree " + degree
                + "\nerrors no\nnorm fully_normalized\nend_of_head\n");
        for (int n = 0; n <= degree; n++) {
            for (int m = 0; m <= n; m++) {
                text.append("gfc " + n + " " + m + (n == 0 ? " 1.0d0 0.0\n" : " " + n + ".0d-9 " + m + ".0d-9\n"));
            }
        }
        return text.toString();
    }

    /**
     * June 2015: ten observed days, on day d with a flux of 100 + d, a mean of 120 and an Ap of d; five predicted days;
     * and monthly rows for July and August, which have an Ap only in CSSI's dialect.
     */
    public static String spaceWeather(boolean celestrak) {
        StringBuilder text = new StringBuilder("DATATYPE CssiSpaceWeather\nVERSION 1.2\n# made up\nBEGIN OBSERVED\n");
        for (int day = 1; day <= 15; day++) {
            text.append(day == 11 ? "END OBSERVED\n\nBEGIN DAILY_PREDICTED\n" : "");
            text.append(weatherRow(6, day, String.valueOf(day), 100 + day, celestrak && day > 10 ? " " : "0"));
        }
        String monthly = weatherRow(7, 1, celestrak ? "" : "30", 170, celestrak ? " " : "0")
                + weatherRow(8, 1, celestrak ? "" : "40", 180, celestrak ? " " : "0");
        text.append("END DAILY_PREDICTED\nBEGIN MONTHLY_PREDICTED\n" + monthly + "END MONTHLY_PREDICTED\n");
        return text + (celestrak ? "" : "BEGIN MONTHLY_FIT\n" + monthly + "END MONTHLY_FIT\n");
    }

    private static String weatherRow(int month, int day, String ap, double flux, String qualifier) {
        return String.format(
                Locale.ROOT,
                "2015 %02d %02d 2480  1%60s%4s%10s%6.1f %s%6.1f%6.1f%6.1f%6.1f%6.1f\r\n",
                month,
                day,
                "",
                ap,
                "",
                1.0,
                qualifier,
                2.0,
                3.0,
                flux,
                120.0,
                4.0);
    }

    /** The first four records of the bundled ephemeris from 2000, in the other byte order and under another number. */
    public static byte[] bigEndianEphemeris(int number) throws IOException {
        ByteBuffer little = ByteBuffer.wrap(bundled("lnxp2000.405")).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer big = ByteBuffer.wrap(Arrays.copyOf(little.array(), 6 * RECORD));
        for (int at = RECORD; at < 6 * RECORD; at += 8) {
            big.putDouble(at, little.getDouble(at));
        }
        for (int at : new int[] {2652, 2668, 2680, 2688}) {
            big.putDouble(at, little.getDouble(at));
        }
        for (int at = 2696; at < 2856; at += 4) {
            big.putInt(at, little.getInt(at));
        }
        return big.putDouble(2660, little.getDouble(2652) + 4 * 32)
                .putInt(2840, number)
                .array();
    }
}
