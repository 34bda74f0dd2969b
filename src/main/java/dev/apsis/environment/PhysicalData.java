package dev.apsis.environment;

import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.environment.atmosphere.SpaceWeatherFile;
import dev.apsis.environment.atmosphere.SpaceWeatherHistory;
import dev.apsis.environment.data.Catalogue;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Lazy;
import dev.apsis.environment.frames.AxesOfDate;
import dev.apsis.environment.frames.EarthAxes;
import dev.apsis.environment.frames.EopFile;
import dev.apsis.environment.frames.EopHistory;
import dev.apsis.environment.frames.FixedAxes;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.gravity.GravityModels;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisFile;
import dev.apsis.environment.planets.PlanetaryEphemeris;
import dev.apsis.environment.sgp4.Sgp4;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.tides.TideTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;
import dev.apsis.environment.time.Span;
import dev.apsis.environment.time.TimeScales;
import dev.apsis.environment.time.Timeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The physical data on hand, and the tables made from it. Files come from a data folder, then from the downloads under
 * the home folder, then from the jar. Each kind is read when first needed, so a job waits only for what it uses.
 * Thread-safe: one instance serves all jobs.
 */
public final class PhysicalData {
    private static final Lazy<PhysicalData> BUNDLED = new Lazy<>(() -> new PhysicalData(null, null));
    private static final Lazy<PiecewiseTable> TEME = new Lazy<>(AxesOfDate::teme);
    private static final Lazy<PiecewiseTable> TOD = new Lazy<>(AxesOfDate::trueOfDate);
    private static final Lazy<PiecewiseTable> MOD = new Lazy<>(AxesOfDate::meanOfDate);

    private final Lazy<Catalogue> catalogue;
    private final Lazy<LeapSeconds> leapSeconds;
    private final Lazy<EopHistory> eopHistory;
    private final Lazy<GravityModels> gravity;
    private final Lazy<List<PlanetaryEphemeris>> ephemerides;
    private final Lazy<SpaceWeatherHistory> spaceWeather;
    private final Lazy<PiecewiseTable> earthTable;
    private final Map<TideKey, TideTable> tideTables = new ConcurrentHashMap<>();

    private record TideKey(PlanetaryEphemeris planets, TideSystem system) {}

    /**
     * Reads nothing yet.
     *
     * @param home APSIS_HOME, whose {@code data} folder holds the downloads
     * @param dataDir APSIS_DATA_DIR, searched with its subfolders
     * @throws DataException if the data folder does not exist
     */
    public PhysicalData(@Nullable Path home, @Nullable Path dataDir) {
        if (dataDir != null && !Files.isDirectory(dataDir)) {
            throw new DataException("APSIS_DATA_DIR names " + dataDir + ", which is not a folder.");
        }
        catalogue = new Lazy<>(() -> new Catalogue(home == null ? null : downloads(home), dataDir));
        leapSeconds = new Lazy<>(() -> LeapSeconds.best(read(DataKind.LEAP_SECONDS, LeapSeconds::read)));
        eopHistory = new Lazy<>(() -> new EopHistory(read(DataKind.EARTH_ORIENTATION, EopFile::read), leapSeconds()));
        gravity = new Lazy<>(() -> new GravityModels(catalogue.get()));
        ephemerides =
                new Lazy<>(() -> PlanetaryEphemeris.group(read(DataKind.PLANETARY_EPHEMERIS, EphemerisFile::read)));
        spaceWeather = new Lazy<>(() -> new SpaceWeatherHistory(read(DataKind.SPACE_WEATHER, SpaceWeatherFile::read)));
        earthTable = new Lazy<>(() -> EarthAxes.table(eopHistory()));
    }

    private PhysicalData(PhysicalData shared, int lastWeatherDay) {
        this.catalogue = shared.catalogue;
        this.leapSeconds = shared.leapSeconds;
        this.eopHistory = shared.eopHistory;
        this.gravity = shared.gravity;
        this.ephemerides = shared.ephemerides;
        this.earthTable = shared.earthTable;
        this.spaceWeather = new Lazy<>(() -> shared.spaceWeather().upTo(lastWeatherDay));
    }

    /** The same data and tables, but with the space weather as it was known at the end of a day: for hindcasts. */
    public PhysicalData withWeatherUpTo(LocalDate day) {
        return new PhysicalData(this, Epoch.mjd(day));
    }

    /** The bundled data alone. */
    public static PhysicalData bundled() {
        return BUNDLED.get();
    }

    /** Loads all that a job may need, the most used first. Jobs can run meanwhile. */
    public void warmUp() {
        leapSeconds();
        ephemerides();
        gravity().file("egm96", 0);
        earthTable.get();
        spaceWeather().on(spaceWeather().lastObserved() + 1L, SolarActivity.MEAN);
        TEME.get();
    }

    public TimeScales time() {
        return new TimeScales(leapSeconds());
    }

    public Sgp4 sgp4() {
        return new Sgp4(this);
    }

    /** A transform whose times are TT seconds from an origin. */
    public FrameTransform transform(Frame frame, Epoch origin) {
        return transform(frame, new Timeline(origin, DynamicalTime.TT));
    }

    /** A transform whose times are a job's. */
    public FrameTransform transform(Frame frame, Timeline timeline) {
        Epoch origin = timeline.origin();
        FrameTransform.Axes axes = switch (frame) {
            case GCRF, ICRF -> null;
            case EME2000 -> FixedAxes.EME2000;
            case ECLIPJ2000 -> FixedAxes.ECLIPTIC;
            case TEME -> new AxesOfDate(TEME.get(), origin);
            case TOD -> new AxesOfDate(TOD.get(), origin);
            case MOD -> new AxesOfDate(MOD.get(), origin);
            case ITRF -> earthAxes(origin);
        };
        return new FrameTransform(axes, timeline);
    }

    /** The data for a job that runs from its epoch for a duration in seconds, which may be negative. */
    public JobData forSpan(Epoch epoch, double duration) {
        return forSpan(epoch, 0, duration);
    }

    /**
     * The data for a job that covers its epoch and two more times, in seconds on either side of it.
     *
     * @throws DataException if the span leaves the years 1 to 9999
     */
    public JobData forSpan(Epoch epoch, double from, double to) {
        if (!(Math.min(from, to) >= TimeScales.FIRST.secondsSince(epoch)
                && Math.max(from, to) <= TimeScales.LAST.secondsSince(epoch))) {
            throw new DataException("The span ends outside the years 1 to 9999.");
        }
        return new JobData(this, new Span(epoch, from, to));
    }

    /**
     * The states of the Sun, the Moon, the planets and the barycentre, between two of a job's times.
     *
     * @throws DataException if no ephemeris covers those times
     */
    public BodyStates bodyStates(Timeline timeline, double from, double to) {
        // The job's own ephemeris is the one that also covers its epoch, so that one goes first.
        PlanetaryEphemeris own = planets(new Span(timeline.origin(), from, to));
        Span span = new Span(timeline.at(from), 0, to - from);
        PlanetaryEphemeris ephemeris = own.covers(span) ? own : planets(span);
        if (!ephemeris.covers(span)) {
            throw beyondEphemeris("This needs", span);
        }
        return ephemeris.states(timeline);
    }

    /** The refusal of a span that no ephemeris covers, which starts with who needs it. */
    DataException beyondEphemeris(String whoNeeds, Span span) {
        String loaded = ephemerides().stream().map(PlanetaryEphemeris::span).collect(Collectors.joining("; "));
        return new DataException(whoNeeds + " the planetary ephemeris from "
                + Epoch.date(leapSeconds().day(span.earliest())) + " to "
                + Epoch.date(leapSeconds().day(span.latest())) + ", which is beyond what is loaded (" + loaded
                + "). Shorten the span, or run " + Catalogue.UPDATE_COMMAND
                + " --de440` for the years 1550 to 2650 and restart.");
    }

    /** The highest degree on hand of each gravity model, by its name in lower case. */
    public Map<String, Integer> gravityModels() {
        return gravity().degrees();
    }

    /** Every file in use, the preferred ones of a kind first, and then those that were passed over. */
    public List<DataFile> inventory() {
        List<DataFile> files = new ArrayList<>(List.of(leapSeconds().describe()));
        eopHistory().files().forEach(file -> files.add(file.describe()));
        gravity().files().forEach(file -> files.add(file.describe()));
        ephemerides().forEach(ephemeris -> ephemeris.files().forEach(file -> files.add(file.describe())));
        spaceWeather().files().forEach(file -> files.add(file.describe()));
        files.addAll(catalogue.get().rejected());
        return files;
    }

    public static Path downloads(Path home) {
        return home.resolve("data");
    }

    public LeapSeconds leapSeconds() {
        return leapSeconds.get();
    }

    EopHistory eopHistory() {
        return eopHistory.get();
    }

    public EarthAxes earthAxes(Epoch origin) {
        return new EarthAxes(earthTable.get(), origin);
    }

    public List<PlanetaryEphemeris> ephemerides() {
        return ephemerides.get();
    }

    /** The first ephemeris that covers a span. If none does, the first, whose masses still serve. */
    PlanetaryEphemeris planets(Span span) {
        for (PlanetaryEphemeris ephemeris : ephemerides()) {
            if (ephemeris.covers(span)) {
                return ephemeris;
            }
        }
        return ephemerides().get(0);
    }

    public SpaceWeatherHistory spaceWeather() {
        return spaceWeather.get();
    }

    TideTable tides(PlanetaryEphemeris planets, TideSystem system) {
        return tideTables.computeIfAbsent(
                new TideKey(planets, system), key -> new TideTable(planets, eopHistory(), this::earthAxes, system));
    }

    GravityModels gravity() {
        return gravity.get();
    }

    private <T> List<T> read(DataKind kind, Catalogue.Reader<T> reader) {
        return catalogue.get().read(kind, reader);
    }
}
