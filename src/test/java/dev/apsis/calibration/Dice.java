package dev.apsis.calibration;

import dev.apsis.engine.orbit.Vec3;
import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one trial. */
record Dice(SplittableRandom random) {
    Dice(long seed) {
        this(new SplittableRandom(seed));
    }

    double between(double low, double high) {
        return random.nextDouble(low, high);
    }

    double logBetween(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    Vec3 direction() {
        double z = between(-1, 1);
        double angle = between(0, 2 * Math.PI);
        return new Vec3(Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z);
    }

    /** A unit vector at right angles to another. */
    Vec3 directionAcross(Vec3 other) {
        return other.cross(direction()).unit();
    }
}
