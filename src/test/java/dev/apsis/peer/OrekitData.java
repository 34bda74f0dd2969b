package dev.apsis.peer;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.Tdb;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.CelestialBody;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.data.DataContext;
import org.orekit.data.DirectoryCrawler;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.StaticTransform;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.models.earth.atmosphere.data.CssiSpaceWeatherData;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.time.ReplacedTdbScale;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/**
 * Orekit's own reading of the bundled files, and of the space weather in APSIS_DATA_DIR. It shares only the series for
 * TDB with ours, which is tested against ERFA. Orekit's two terms would put the Moon 4 cm off, and hide smaller errors.
 */
public final class OrekitData {
    /** The folder that APSIS_DATA_DIR names, if it is set. */
    public static final Optional<Path> EXTRA = Optional.ofNullable(System.getenv("APSIS_DATA_DIR"))
            .filter(folder -> !folder.isBlank())
            .map(Path::of);

    public static final LazyLoadedDataContext CONTEXT = context(DataContext.getDefault(), Tdb::minusTt);
    public static final Frame GCRF = CONTEXT.getFrames().getGCRF();

    /** Orekit integrates in TT. Here its TDB is TT, so that a run whose dates stand for TDB finds the right planets. */
    private static final LazyLoadedDataContext IN_TDB = context(new LazyLoadedDataContext(), seconds -> 0);

    private static final Map<DataContext, Frame> HELIOCENTRIC = new HashMap<>();
    private static CssiSpaceWeatherData spaceWeather;

    private OrekitData() {}

    public static TimeScale utc() {
        return CONTEXT.getTimeScales().getUTC();
    }

    public static Frame itrf() {
        return CONTEXT.getFrames().getITRF(IERSConventions.IERS_2010, true);
    }

    public static OneAxisEllipsoid wgs84() {
        return new OneAxisEllipsoid(Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, itrf());
    }

    public static AbsoluteDate date(Epoch epoch) {
        return new AbsoluteDate(2000, 1, 1, CONTEXT.getTimeScales().getTAI())
                .shiftedBy(new TimeOffset(epoch.seconds(), 0))
                .shiftedBy(epoch.fraction());
    }

    public static CelestialBody body(Body body) {
        return body(CONTEXT, body);
    }

    /** GCRF, or the axes of ICRF at the Sun. */
    public static Frame frame(Center center) {
        return frame(CONTEXT, center);
    }

    /** The date at which a run about a centre starts. From there, Orekit's seconds stand for that centre's. */
    public static AbsoluteDate dateOfRun(Epoch epoch, Center center) {
        return center.time() == DynamicalTime.TDB ? date(epoch).shiftedBy(Tdb.minusTt(epoch)) : date(epoch);
    }

    /** A body at the dates of such a run. */
    public static CelestialBody bodyOfRun(Body body, Center center) {
        return body(contextOfRun(center), body);
    }

    /** The frame of such a run. */
    public static Frame frameOfRun(Center center) {
        return frame(contextOfRun(center), center);
    }

    private static DataContext contextOfRun(Center center) {
        return center.time() == DynamicalTime.TDB ? IN_TDB : CONTEXT;
    }

    private static CelestialBody body(DataContext context, Body body) {
        return body == Body.EARTH_MOON
                ? context.getCelestialBodies().getEarthMoonBarycenter()
                : context.getCelestialBodies()
                        .getBody(body.name().charAt(0) + body.label().substring(1));
    }

    private static synchronized Frame frame(DataContext context, Center center) {
        if (center != Center.SUN) {
            return GCRF;
        }
        return HELIOCENTRIC.computeIfAbsent(context, unused -> {
            Frame icrf = context.getFrames().getICRF();
            return new Frame(icrf, new AtTheSun(body(context, Body.SUN), icrf), "heliocentric ICRF", true);
        });
    }

    /** CSSI's file, if APSIS_DATA_DIR holds it. */
    public static synchronized Optional<CssiSpaceWeatherData> spaceWeather() {
        if (spaceWeather == null && EXTRA.isPresent()) {
            LazyLoadedDataContext extra = new LazyLoadedDataContext();
            extra.getDataProvidersManager()
                    .addProvider(new DirectoryCrawler(EXTRA.get().toFile()));
            spaceWeather =
                    new CssiSpaceWeatherData("^SpaceWeather-All.*\\.txt$", extra.getDataProvidersManager(), utc());
        }
        return Optional.ofNullable(spaceWeather);
    }

    /** In km or km/s. */
    public static Vec3 toKm(Vector3D metres) {
        return new Vec3(metres.getX() / 1000, metres.getY() / 1000, metres.getZ() / 1000);
    }

    public static State toState(PVCoordinates pv) {
        return new State(toKm(pv.getPosition()), toKm(pv.getVelocity()));
    }

    public static PVCoordinates toPv(State state) {
        return new PVCoordinates(
                new Vector3D(state.position().times(1000).toArray()),
                new Vector3D(state.velocity().times(1000).toArray()));
    }

    private static LazyLoadedDataContext context(LazyLoadedDataContext context, DoubleUnaryOperator tdbMinusTt) {
        try {
            Path bundle = Path.of(
                            PhysicalData.class.getResource("/data/tai-utc.dat").toURI())
                    .getParent();
            context.getDataProvidersManager().addProvider(new DirectoryCrawler(bundle.toFile()));
            ReplacedTdbScale.installIn(context.getTimeScales(), tdbMinusTt);
            return context;
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private record AtTheSun(CelestialBody sun, Frame icrf) implements TransformProvider {
        @Override
        public Transform getTransform(AbsoluteDate date) {
            return new Transform(date, sun.getPVCoordinates(date, icrf).negate());
        }

        @Override
        public StaticTransform getStaticTransform(AbsoluteDate date) {
            return StaticTransform.of(date, sun.getPosition(date, icrf).negate());
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
            return new FieldTransform<>(date, sun.getPVCoordinates(date, icrf).negate());
        }
    }
}
