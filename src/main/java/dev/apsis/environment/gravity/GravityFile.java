package dev.apsis.environment.gravity;

import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScales;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A gravity model in ICGEM's layout. The header is read at once, the coefficients when a job first needs them. */
public final class GravityFile {
    /** The harmonic sum is stable to this degree, so no more is read. */
    public static final int MAX_DEGREE = 360;

    private final Source source;
    private final IcgemHeader header;
    private @Nullable IcgemCoefficients coefficients;
    private @Nullable GravityField constantField;
    private volatile @Nullable IOException failure;

    private GravityFile(Source source, IcgemHeader header) {
        this.source = source;
        this.header = header;
    }

    public static GravityFile read(Source source) throws IOException {
        return new GravityFile(source, IcgemHeader.read(source));
    }

    public Source source() {
        return source;
    }

    /** The model's name in requests. */
    public String key() {
        return header.model().toLowerCase(Locale.ROOT);
    }

    public int degree() {
        return Math.min(header.degree(), MAX_DEGREE);
    }

    /** If it does not, its field is taken as tide-free. */
    public boolean namesTideSystem() {
        return header.tideSystem() != null;
    }

    public boolean failed() {
        return failure != null;
    }

    /** Reads the coefficients, unless that has been done. The methods below need them. */
    public synchronized void load() throws IOException {
        if (failure != null) {
            throw failure;
        }
        try {
            coefficients = coefficients == null ? IcgemCoefficients.read(source, header, degree()) : coefficients;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    public boolean varies() {
        return loaded().varies();
    }

    /** The degrees and orders within these limits that the file lacks. Their coefficients are taken as zero. */
    public List<String> missing(int degree, int order) {
        return loaded().missing(degree, order);
    }

    /**
     * The field to at least a degree. Coefficients that vary with time are taken at the epoch.
     *
     * @throws DataException if the epoch is outside the model's dates
     */
    public synchronized GravityField field(Epoch epoch, int wanted) {
        if (constantField != null) {
            return constantField;
        }
        double mjd = Epoch.ORIGIN_MJD + (epoch.seconds() + epoch.fraction() + TimeScales.TT_MINUS_TAI) / Epoch.DAY;
        double[][][] values = loaded().on(mjd, varies() ? wanted : degree());
        TideSystem tideSystem = Objects.requireNonNullElse(header.tideSystem(), TideSystem.TIDE_FREE);
        GravityField field =
                new GravityField(header.model(), header.mu(), header.radius(), values[0], values[1], tideSystem);
        constantField = varies() ? null : field;
        return field;
    }

    public DataFile describe() {
        String origin = source.origin().label();
        return new DataFile(
                source.name(), DataKind.GRAVITY.label(), origin, header.model(), null, null, null, degree());
    }

    private synchronized IcgemCoefficients loaded() {
        return Objects.requireNonNull(coefficients, "load() comes first");
    }
}
