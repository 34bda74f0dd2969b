package dev.apsis.engine.lifetime;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;

/**
 * One point of an orbit in the modified equinoctial elements of Walker, Ireland and Owens (1985), with Gauss's
 * equations there. An orbit is five numbers: the semi-latus rectum p in km, the eccentricity vector (f, g), and the
 * node vector (h, k) of length tan(i / 2). The true longitude L picks the point.
 *
 * <p>They are regular for circular and equatorial orbits. A retrograde orbit is described on axes that are turned half
 * way round x, where it is prograde.
 */
final class Equinoctial {
    static final int P = 0;
    static final int F = 1;
    static final int G = 2;
    static final int H = 3;
    static final int K = 4;
    static final int SIZE = 5;

    /** In a vector of slopes, dt/dL follows the five elements. */
    static final int TIME = 5;

    /** The point's position and velocity on the problem's axes. */
    final double[] state = new double[6];

    private final double mu;
    private final int sense;
    private final double[] radial = new double[3];
    private final double[] transverse = new double[3];
    private final double[] normal = new double[3];
    private final double[] orbit = new double[SIZE];
    private double cos;
    private double sin;

    /** The sense is 1 for a prograde orbit and -1 for a retrograde one. */
    Equinoctial(double mu, int sense) {
        this.mu = mu;
        this.sense = sense;
    }

    static double eccentricity(double[] x) {
        return Math.sqrt(x[F] * x[F] + x[G] * x[G]);
    }

    static double semiMajorAxis(double[] x) {
        return x[P] / (1 - x[F] * x[F] - x[G] * x[G]);
    }

    static double periapsis(double[] x) {
        return x[P] / (1 + eccentricity(x));
    }

    static double apoapsis(double[] x) {
        return x[P] / (1 - eccentricity(x));
    }

    static double radius(double[] x, double cosL, double sinL) {
        return x[P] / (1 + x[F] * cosL + x[G] * sinL);
    }

    static double cosInclination(double[] x) {
        double tan2 = x[H] * x[H] + x[K] * x[K];
        return (1 - tan2) / (1 + tan2);
    }

    double period(double[] x) {
        double a = semiMajorAxis(x);
        return 2 * Math.PI * a * Math.sqrt(a / mu);
    }

    /** How long after a uniform motion in L the orbit passes this longitude, in seconds. It is zero at the apsides. */
    double delay(double[] x, double longitude) {
        double e = eccentricity(x);
        double trueAnomaly = Math.IEEEremainder(longitude - Math.atan2(x[G], x[F]), 2 * Math.PI);
        double eccentric = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(trueAnomaly), e + Math.cos(trueAnomaly));
        return (eccentric - e * Math.sin(eccentric) - trueAnomaly) * period(x) / (2 * Math.PI);
    }

    /** Writes the osculating elements of a state, and returns its true longitude. */
    double elementsOf(State given, double[] x) {
        State turned = new State(turn(given.position()), turn(given.velocity()));
        Vec3 momentum = turned.position().cross(turned.velocity());
        Vec3 pole = momentum.unit();
        double h = -pole.y() / (1 + pole.z());
        double k = pole.x() / (1 + pole.z());
        Vec3 first = new Vec3(1 + h * h - k * k, 2 * h * k, -2 * k).unit();
        Vec3 second = pole.cross(first);
        Vec3 e = new Conic(turned, mu).eccentricityVector();
        x[P] = momentum.dot(momentum) / mu;
        x[F] = e.dot(first);
        x[G] = e.dot(second);
        x[H] = h;
        x[K] = k;
        return Math.atan2(turned.position().dot(second), turned.position().dot(first));
    }

    /** Moves to the point of an orbit at a true longitude. */
    void moveTo(double[] x, double cosL, double sinL) {
        System.arraycopy(x, 0, orbit, 0, SIZE);
        cos = cosL;
        sin = sinL;
        double h = x[H];
        double k = x[K];
        double scale = 1 / (1 + h * h + k * k);
        double turned = sense * scale;
        double difference = h * h - k * k;
        double product = 2 * h * k;
        radial[0] = scale * ((1 + difference) * cos + product * sin);
        radial[1] = turned * (product * cos + (1 - difference) * sin);
        radial[2] = turned * 2 * (h * sin - k * cos);
        transverse[0] = scale * (product * cos - (1 + difference) * sin);
        transverse[1] = turned * ((1 - difference) * cos - product * sin);
        transverse[2] = turned * 2 * (h * cos + k * sin);
        normal[0] = scale * 2 * k;
        normal[1] = -turned * 2 * h;
        normal[2] = turned * (1 - h * h - k * k);

        double w = 1 + x[F] * cos + x[G] * sin;
        double r = x[P] / w;
        double speed = Math.sqrt(mu / x[P]);
        double outward = speed * (x[F] * sin - x[G] * cos);
        for (int i = 0; i < 3; i++) {
            state[i] = r * radial[i];
            state[3 + i] = outward * radial[i] + speed * w * transverse[i];
        }
    }

    /** Writes the derivatives by L of the five elements and of the time, under an acceleration at the point. */
    void slopes(double[] acceleration, double[] slopes) {
        double p = orbit[P];
        double f = orbit[F];
        double g = orbit[G];
        double w = 1 + f * cos + g * sin;
        double q = Math.sqrt(p / mu);
        double r = q * dot(acceleration, radial);
        double qOverW = q / w;
        double t = qOverW * dot(acceleration, transverse);
        double n = qOverW * dot(acceleration, normal);
        double twist = (orbit[H] * sin - orbit[K] * cos) * n;
        double tilt = (1 + orbit[H] * orbit[H] + orbit[K] * orbit[K]) * n / 2;
        double seconds = p * q / (w * w + p * q * twist);
        slopes[P] = seconds * 2 * p * t;
        slopes[F] = seconds * (r * sin + ((w + 1) * cos + f) * t - g * twist);
        slopes[G] = seconds * (-r * cos + ((w + 1) * sin + g) * t + f * twist);
        slopes[H] = seconds * tilt * cos;
        slopes[K] = seconds * tilt * sin;
        slopes[TIME] = seconds;
    }

    private Vec3 turn(Vec3 v) {
        return new Vec3(v.x(), sense * v.y(), sense * v.z());
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
