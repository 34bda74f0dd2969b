package dev.apsis.engine.uncertainty;

/**
 * Standard normal deviates by SplitMix64 (Steele, Lea and Flood, 2014) and the Box-Muller transform. The JDK does not
 * promise that its better generators keep their bits from one version to the next, and none can start at a given sample.
 */
final class NormalDeviates {
    /** The generator's increment: 2^64 over the golden ratio. */
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    private NormalDeviates() {}

    /** The six deviates of one sample in a seed's sequence. */
    static double[] of(long seed, long number) {
        long start = mix(seed) + GAMMA * (Covariance.SIZE * number);
        double[] z = new double[Covariance.SIZE];
        for (int i = 0; i < z.length; i += 2) {
            double radius = Math.sqrt(-2 * StrictMath.log(uniform(start + GAMMA * (i + 1))));
            double angle = 2 * Math.PI * uniform(start + GAMMA * (i + 2));
            z[i] = radius * StrictMath.cos(angle);
            z[i + 1] = radius * StrictMath.sin(angle);
        }
        return z;
    }

    /** Above 0 and at most 1. */
    private static double uniform(long counter) {
        return ((mix(counter) >>> 11) + 1) * 0x1p-53;
    }

    private static long mix(long counter) {
        long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
