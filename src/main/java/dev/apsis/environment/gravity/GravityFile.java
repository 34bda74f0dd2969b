package dev.apsis.environment.gravity;

import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.GravityField;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.text.ParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orekit.forces.gravity.potential.ICGEMFormatReader;
import org.orekit.forces.gravity.potential.RawSphericalHarmonicsProvider;

/** A gravity model in ICGEM's layout. The header is read at once, the coefficients when a job first needs them. */
public final class GravityFile {
    /** The harmonic sum is stable to this degree, so no more is read. */
    public static final int MAX_DEGREE = 360;

    private final Source source;
    private final String model;
    private final int degree;
    private @Nullable RawSphericalHarmonicsProvider provider;
    private @Nullable GravityField constantField;
    private volatile @Nullable IOException failure;

    private GravityFile(Source source, String model, int degree) {
        this.source = source;
        this.model = model;
        this.degree = degree;
    }

    public static GravityFile read(Source source) throws IOException {
        Map<String, String> header = new HashMap<>();
        try (BufferedReader reader = source.reader()) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String[] words = line.strip().split("\\s+");
                if (words[0].equals("end_of_head") || words[0].equals("gfc")) {
                    break;
                }
                if (words.length > 1) {
                    header.put(words[0], words[1]);
                }
            }
        }
        String model = header.get("modelname");
        String degree = header.getOrDefault("max_degree", "");
        if (model == null || !degree.matches("\\d{1,6}")) {
            throw new IOException("its header lacks modelname or max_degree");
        }
        return new GravityFile(source, model, Math.min(Integer.parseInt(degree), MAX_DEGREE));
    }

    public Source source() {
        return source;
    }

    /** The model's name in requests. */
    public String key() {
        return model.toLowerCase(Locale.ROOT);
    }

    public int degree() {
        return degree;
    }

    public boolean failed() {
        return failure != null;
    }

    /** Whether the coefficients that {@link #field} has read vary with time. */
    public synchronized boolean varies() {
        return constantField == null;
    }

    /** The field to at least a degree. Coefficients that vary with time are taken at the epoch. */
    public synchronized GravityField field(Epoch epoch, int wanted) throws IOException {
        if (constantField != null) {
            return constantField;
        }
        RawSphericalHarmonicsProvider coefficients = provider();
        boolean constant = coefficients.getReferenceDate() == null;
        int limit = constant ? degree : wanted;
        RawSphericalHarmonicsProvider.RawSphericalHarmonics raw = coefficients.onDate(OrekitTime.date(epoch));
        double[][] c = new double[limit + 1][];
        double[][] s = new double[limit + 1][];
        for (int n = 0; n <= limit; n++) {
            c[n] = new double[n + 1];
            s[n] = new double[n + 1];
            for (int m = 0; m <= n; m++) {
                c[n][m] = raw.getRawCnm(n, m);
                s[n][m] = raw.getRawSnm(n, m);
            }
        }
        GravityField field = new GravityField(model, coefficients.getMu() / 1e9, coefficients.getAe() / 1e3, c, s);
        if (constant) {
            constantField = field;
            provider = null;
        }
        return field;
    }

    public DataFile describe() {
        String origin = source.origin().label();
        return new DataFile(source.name(), DataKind.GRAVITY.label(), origin, model, null, null, null, degree);
    }

    private RawSphericalHarmonicsProvider provider() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (provider != null) {
            return provider;
        }
        ICGEMFormatReader reader = new ICGEMFormatReader(source.name(), false, OrekitTime.SCALES.getTT());
        reader.setMaxParseDegree(degree);
        reader.setMaxParseOrder(degree);
        try (InputStream in = source.open()) {
            reader.loadData(in, source.name());
            RawSphericalHarmonicsProvider read = reader.getProvider(true, degree, degree);
            if (Math.abs(read.getMu() / 1e9 / Gravity.EARTH_MU - 1) > 1e-3) {
                throw new IOException("its gravitational parameter is not the Earth's");
            }
            provider = read;
            return read;
        } catch (IOException | ParseException | RuntimeException e) {
            // Orekit's reader meets a damaged file with several kinds of unchecked exception.
            failure = new IOException(e.getMessage(), e);
            throw failure;
        }
    }
}
