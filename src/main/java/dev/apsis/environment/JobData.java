package dev.apsis.environment;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.SolidTides;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.engine.lifetime.WeatherScenarios;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.atmosphere.SpaceWeatherHistory;
import dev.apsis.environment.atmosphere.WeatherWarnings;
import dev.apsis.environment.data.Catalogue;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.frames.EopFile;
import dev.apsis.environment.frames.EopHistory;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.gravity.GravityFile;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisFile;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;
import dev.apsis.environment.time.Span;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one job takes from the physical data. Each call notes the files that it rests on and what it had to assume, or
 * refuses with a {@link DataException}. Not thread-safe, though the environment that it returns is.
 */
public final class JobData {
    private static final String UPDATE = Catalogue.UPDATE_COMMAND;
    private static final double MIDNIGHT_MARGIN_S = 1e-3;

    private final PhysicalData data;
    private final Span span;
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Set<String> files = new LinkedHashSet<>();

    /** The gravity file in use, if it does not say how it treats the permanent tide. */
    private @Nullable String withoutTideSystem;

    JobData(PhysicalData data, Span span) {
        this.data = data;
        this.span = span;
    }

    /** The Sun's gravitational parameter in the ephemeris that serves this span, km^3/s^2. */
    public double sunMu() {
        return data.planets(span).mu(Body.SUN);
    }

    /** A loaded model, named in any letter case, cut at a degree and an order. */
    public Gravity.Harmonics gravity(String model, int degree, int order) {
        if (order < 0 || order > degree) {
            throw new DataException("The order must be from 0 to the degree, " + degree + ".");
        }
        GravityFile file = data.gravity().file(model, degree);
        GravityField field = file.field(span.epoch(), degree);
        files.add(file.source().name());
        withoutTideSystem = file.namesTideSystem() ? null : file.source().name();
        if (file.varies()) {
            warn(
                    "input-ignored",
                    "The coefficients of " + file.key() + " vary with time. They are held at the initial epoch.");
        }
        List<String> missing = file.missing(degree, order);
        if (!missing.isEmpty()) {
            warn(
                    "suspicious-gravity",
                    file.source().name() + " lacks the coefficients of degree and order " + missing.get(0)
                            + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "")
                            + ". They were taken as zero.");
        }
        return new Gravity.Harmonics(field, degree, order);
    }

    /** Notes that the job's epochs are read and written in a scale. */
    public void useTimeScale(TimeScale scale) {
        if (scale != TimeScale.UTC) {
            return;
        }
        LeapSeconds leaps = data.leapSeconds();
        files.add(leaps.source().name());
        if (span.earliest().compareTo(leaps.firstKnown()) < 0) {
            warn(
                    "leap-seconds-unknown",
                    "UTC is not defined before 1961, so it was taken to equal TAI there. "
                            + "Use TT or TDB for early dates.");
        }
        if (lastDay() > Epoch.mjd(leaps.validTo())) {
            warn(
                    "leap-seconds-unknown",
                    "Leap seconds are known up to " + leaps.validTo()
                            + ". None was assumed after that, so TAI - UTC stays "
                            + (int) leaps.era(leaps.size() - 1).offset()
                            + " s. " + UPDATE + "` gets the current table.");
        }
    }

    /** Notes that states are given or shown in a frame. */
    public void useFrame(Frame frame) {
        if (frame == Frame.ITRF) {
            useEarthOrientation();
        }
    }

    /**
     * Notes that the job reads a kind of data over its whole span, as a force or an event may.
     *
     * @throws DataException if the span passes the end of the planetary ephemeris
     */
    public void use(DataNeed need) {
        switch (need) {
            case PLANETS -> usePlanets("This request needs");
            case EARTH_ORIENTATION -> useEarthOrientation();
            case SPACE_WEATHER -> useSpaceWeather();
        }
    }

    /** The world as these forces see it. */
    public Environment environment(Center center, Forces forces) {
        // About the Sun, its light comes from the origin, so only the pull of other bodies needs the ephemeris.
        if (forces.needs(DataNeed.PLANETS)
                && !(center.shines() && forces.thirdBodies().isEmpty())) {
            usePlanets("These forces need");
            noteAssumedMasses();
        } else if (center.shines() && forces.gravity().mu() == sunMu()) {
            files.add(data.planets(span).files().get(0).source().name());
        }
        for (DataNeed need : List.of(DataNeed.EARTH_ORIENTATION, DataNeed.SPACE_WEATHER)) {
            if (forces.needs(need)) {
                use(need);
            }
        }
        if (withoutTideSystem != null && forces.find(SolidTides.class) != null) {
            warn(
                    "suspicious-gravity",
                    withoutTideSystem + " names no tide_system, so it was taken as tide_free. If it is zero_tide,"
                            + " the permanent tide is counted twice, which moves a low orbit by metres a day.");
        }
        return new JobEnvironment(data, span, center, SolarActivity.MEAN);
    }

    /**
     * The world of a lifetime under each solar cycle. It serves any date. How far the orbit lasts is not known yet, so
     * only the weather at the epoch is warned of.
     */
    public WeatherScenarios lifetimeScenarios(Forces forces) {
        Environment mean = new LifetimeEnvironment(data, span, SolarActivity.MEAN);
        if (forces.find(SolidTides.class) != null) {
            warn("input-ignored", "A lifetime leaves out the solid tides, which move the periapsis by metres at most.");
        }
        if (!forces.needs(DataNeed.SPACE_WEATHER)) {
            return WeatherScenarios.certain(mean);
        }
        SpaceWeatherHistory history = data.spaceWeather();
        history.sources(firstDay(), lastDay()).forEach(source -> files.add(source.name()));
        warnings.addAll(WeatherWarnings.ofRecord(history, firstDay(), firstDay()));
        return new WeatherScenarios(
                mean,
                new LifetimeEnvironment(data, span, SolarActivity.HIGH),
                new LifetimeEnvironment(data, span, SolarActivity.LOW),
                data.leapSeconds().midnight(history.lastObserved() + 1L).secondsSince(span.epoch()));
    }

    /** The states of the Sun, the Moon, the planets and the barycentre, at the times of a job about this centre. */
    public BodyStates bodyStates(Center center) {
        use(DataNeed.PLANETS);
        return data.planets(span).states(Timeline.of(span.epoch(), center));
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** The names of the files that the result depends on. */
    public List<String> files() {
        return List.copyOf(files);
    }

    private void usePlanets(String whoNeeds) {
        List<Source> sources = data.planets(span).sources(span.earliest(), span.latest());
        if (sources.isEmpty()) {
            throw data.beyondEphemeris(whoNeeds, span);
        }
        sources.forEach(source -> files.add(source.name()));
    }

    private void noteAssumedMasses() {
        EphemerisFile file = data.planets(span).files().get(0);
        if (!file.hasOwnMasses()) {
            warn(
                    "masses-assumed",
                    file.source().name() + " does not list the masses of its bodies, so DE440's were used. They"
                            + " differ from an earlier ephemeris's by parts in a million, or more beyond Saturn.");
        }
    }

    private void useEarthOrientation() {
        EopHistory history = data.eopHistory();
        files.add(data.leapSeconds().source().name());
        history.sources(firstDay(), lastDay()).forEach(source -> files.add(source.name()));
        if (!history.covers(firstDay(), lastDay())) {
            int first = history.files().stream().mapToInt(EopFile::first).min().orElseThrow();
            int last = history.files().stream().mapToInt(EopFile::last).max().orElseThrow();
            warn(
                    "earth-orientation-unavailable",
                    "Earth orientation is known from " + Epoch.date(first) + " to "
                            + Epoch.date(last)
                            + ". Outside that, UT1 = UTC and no polar motion were assumed, which can turn the "
                            + "Earth by 400 m at the equator."
                            + (lastDay() >= last ? " " + UPDATE + "` gets current values." : ""));
        }
    }

    private void useSpaceWeather() {
        SpaceWeatherHistory history = data.spaceWeather();
        // A span that ends on the stroke of midnight takes nothing from the day that then begins.
        long lastDay = Math.max(firstDay(), data.leapSeconds().day(span.latest().plus(-MIDNIGHT_MARGIN_S)));
        history.sources(firstDay(), lastDay).forEach(source -> files.add(source.name()));
        if (lastDay > history.lastObserved()) {
            warnings.add(WeatherWarnings.ofForecast(history, lastDay, UPDATE + "`"));
        }
        warnings.addAll(WeatherWarnings.ofRecord(history, firstDay(), lastDay));
    }

    private long firstDay() {
        return data.leapSeconds().day(span.earliest());
    }

    private long lastDay() {
        return data.leapSeconds().day(span.latest());
    }

    private void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }
}
