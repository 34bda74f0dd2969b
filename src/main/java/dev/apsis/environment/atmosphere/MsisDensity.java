package dev.apsis.environment.atmosphere;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Wgs84;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;
import dev.apsis.environment.time.OrekitTime;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.errors.OrekitException;
import org.orekit.models.earth.atmosphere.NRLMSISE00;
import org.orekit.models.earth.atmosphere.NRLMSISE00InputParameters;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.DateTimeComponents;
import org.orekit.time.TimeComponents;
import org.orekit.time.TimeStamped;

/**
 * NRLMSISE-00, one UTC day at a time: its day number and its space weather change at midnight.
 *
 * <p>Orbits spend their time in the {@link Thermosphere}, which is five times as fast as Orekit's whole model. That
 * serves below it. It would also convert the date, find the geodetic point and place the Sun on every call, so the small
 * subclasses here hand it those answers ready made.
 */
public final class MsisDensity implements Environment.Density {
    /** The model's daily terms repeat after this many seconds, since it rounds 2 pi / 86400. */
    private static final double MODEL_DAY = 2 * Math.PI / 7.2722e-5;

    private static final double LOWEST_KM = -2;
    private static final double A = Wgs84.EQUATORIAL_RADIUS_KM;
    private static final double FLATTENING = 1 - Wgs84.POLAR_RADIUS_KM / A;
    private static final double E2 = FLATTENING * (2 - FLATTENING);

    /** Every vector handed to Orekit is Earth-fixed, and it is told so by one frame that stands for ITRF. */
    private static final org.orekit.frames.Frame EARTH_FIXED = org.orekit.frames.Frame.getRoot();

    private final Epoch epoch;
    private final LeapSeconds leaps;
    private final LongFunction<DailyWeather> weather;
    private final Environment.EarthRotation rotation;
    private final Environment.Positions sun;
    private final double[] matrix = new double[9];
    private final double[] sunPosition = new double[3];
    private final double[] ap = new double[7];
    private final Clock clock = new Clock();
    private final Thermosphere thermosphere = new Thermosphere();
    private @Nullable NRLMSISE00 model;

    private DailyWeather conditions = DailyWeather.ASSUMED;
    private DateComponents date = DateComponents.J2000_EPOCH;
    private double midnight;
    private double now;

    public MsisDensity(
            Epoch epoch,
            LeapSeconds leaps,
            LongFunction<DailyWeather> weather,
            Environment.EarthRotation rotation,
            Environment.Positions sun) {
        this.epoch = epoch;
        this.leaps = leaps;
        this.weather = weather;
        this.rotation = rotation;
        this.sun = sun;
        enter(0, true);
    }

    @Override
    public double enter(double t, boolean forward) {
        // The day is settled on the same rounded times that are returned, so that a caller at a jump moves past it.
        long day = leaps.day(epoch.plus(t)) - 1;
        while (forward ? start(day + 1) <= t : start(day + 1) < t) {
            day++;
        }
        midnight = start(day);
        date = new DateComponents(DateComponents.MODIFIED_JULIAN_EPOCH, (int) day);
        conditions = weather.apply(day);
        Arrays.fill(ap, conditions.ap());
        thermosphere.enter(date.getDayOfYear(), conditions);
        return forward ? start(day + 1) : midnight;
    }

    @Override
    public double at(double t, double x, double y, double z) {
        if (!Double.isFinite(t + x * x + y * y + z * z)) {
            return 0;
        }
        now = t;
        double rho = Math.sqrt(x * x + y * y);
        double altitude = Wgs84.altitude(rho, z);
        try {
            double density = altitude > MsisProfile.JOIN_KM ? high(x, y, z, rho, altitude) : Double.NaN;
            if (Double.isNaN(density)) {
                model = model == null ? new Model() : model;
                density = model.getDensity(clock, new Vector3D(x, y, z), EARTH_FIXED);
            }
            if (density >= 0 && density < Double.POSITIVE_INFINITY) {
                return density;
            }
            throw outsideModel();
        } catch (OrekitException e) {
            throw outsideModel();
        }
    }

    private double high(double x, double y, double z, double rho, double altitude) {
        placeSun();
        double sunX = earthFixedSun(0);
        double sunY = earthFixedSun(3);
        double hourAngle = FastMath.atan2(sunX * y - sunY * x, sunX * x + sunY * y);
        return thermosphere.density(
                altitude,
                Math.toDegrees(latitude(rho, z, altitude)),
                Math.toDegrees(FastMath.atan2(y, x)),
                12 + hourAngle * (12 / Math.PI),
                secondsOfDay());
    }

    /** It wraps at the model's own period, and so runs on smoothly past both ends of the day. */
    private double secondsOfDay() {
        double seconds = now - midnight;
        return Math.max(0, Math.min(seconds - MODEL_DAY * Math.floor(seconds / MODEL_DAY), MODEL_DAY));
    }

    private void placeSun() {
        rotation.matrixAt(now, matrix);
        sun.at(now, sunPosition);
    }

    private double earthFixedSun(int row) {
        return matrix[row] * sunPosition[0] + matrix[row + 1] * sunPosition[1] + matrix[row + 2] * sunPosition[2];
    }

    /** tan(latitude) = z / (k rho), with k = 1 - e^2 N / (N + h) and N the radius in the prime vertical. */
    private static double latitude(double rho, double z, double altitude) {
        double k = 1 - E2 * A / (A + altitude);
        for (int round = 0; round < 2 && z != 0; round++) {
            double n = A / Math.sqrt(1 - E2 * z * z / (z * z + k * k * rho * rho));
            k = 1 - E2 * n / (n + altitude);
        }
        return FastMath.atan2(z, k * rho);
    }

    private PropagationException outsideModel() {
        return new PropagationException("NRLMSISE-00 gives no density for F10.7 = " + conditions.flux() + " and Ap = "
                + conditions.ap() + " on " + date + ". Give forces.drag.spaceWeather values within the model's range.");
    }

    private double start(long day) {
        return leaps.midnight(day).secondsSince(epoch);
    }

    /** The chosen day, and the time of day. */
    private final class Clock extends AbsoluteDate {
        private static final long serialVersionUID = 1L;

        @Override
        public DateTimeComponents getComponents(org.orekit.time.TimeScale unused) {
            return new DateTimeComponents(date, new TimeComponents(secondsOfDay()));
        }

        @Override
        public boolean isBetweenOrEqualTo(TimeStamped first, TimeStamped last) {
            return true;
        }
    }

    private final class Model extends NRLMSISE00 {
        Model() {
            super(new Inputs(), null, new Ellipsoid(), OrekitTime.SCALES.getTAI());
        }

        @Override
        protected Vector3D getSunPosition(AbsoluteDate unused, org.orekit.frames.Frame frame) {
            placeSun();
            return new Vector3D(earthFixedSun(0), earthFixedSun(3), earthFixedSun(6));
        }
    }

    /** Takes a position in km, which serves as well as metres for the local solar time. */
    private static final class Ellipsoid extends OneAxisEllipsoid {
        Ellipsoid() {
            super(1000 * A, FLATTENING, EARTH_FIXED);
        }

        @Override
        public GeodeticPoint transform(Vector3D point, org.orekit.frames.Frame frame, AbsoluteDate unused) {
            double rho = Math.sqrt(point.getX() * point.getX() + point.getY() * point.getY());
            double z = point.getZ();
            double altitude = Math.max(Wgs84.altitude(rho, z), LOWEST_KM);
            return new GeodeticPoint(
                    latitude(rho, z, altitude), FastMath.atan2(point.getY(), point.getX()), 1000 * altitude);
        }
    }

    private final class Inputs implements NRLMSISE00InputParameters {
        private static final long serialVersionUID = 1L;

        @Override
        public AbsoluteDate getMinDate() {
            return AbsoluteDate.PAST_INFINITY;
        }

        @Override
        public AbsoluteDate getMaxDate() {
            return AbsoluteDate.FUTURE_INFINITY;
        }

        @Override
        public double getDailyFlux(AbsoluteDate unused) {
            return conditions.flux();
        }

        @Override
        public double getAverageFlux(AbsoluteDate unused) {
            return conditions.meanFlux();
        }

        @Override
        public double[] getAp(AbsoluteDate unused) {
            return ap;
        }
    }
}
