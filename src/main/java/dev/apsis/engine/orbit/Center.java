package dev.apsis.engine.orbit;

/** The body at the origin, with the facts that differ from one such body to the next. */
public enum Center {
    EARTH("Earth", 6378.137, Surface.ELLIPSOID, DynamicalTime.TT, 1),
    SUN("Sun", 695_700, Surface.LUMINOUS_SPHERE, DynamicalTime.TDB, 1000);

    /** The astronomical unit, as the IAU fixed it in 2012. */
    public static final double AU_KM = 149_597_870.7;

    private final String title;
    private final double radiusKm;
    private final Surface surface;
    private final DynamicalTime time;
    private final double defaultAccuracyM;

    private enum Surface {
        ELLIPSOID,
        LUMINOUS_SPHERE
    }

    /** The time scale whose seconds the equations of motion count. */
    public enum DynamicalTime {
        TT,
        TDB
    }

    Center(String title, double radiusKm, Surface surface, DynamicalTime time, double defaultAccuracyM) {
        this.title = title;
        this.radiusKm = radiusKm;
        this.surface = surface;
        this.time = time;
        this.defaultAccuracyM = defaultAccuracyM;
    }

    /** The name in a sentence, after "the". */
    public String title() {
        return title;
    }

    /** The equatorial radius. */
    public double radiusKm() {
        return radiusKm;
    }

    /** Whether it is the WGS84 ellipsoid, and so has altitudes, stations, air and a gravity field that turns. */
    public boolean hasGround() {
        return surface == Surface.ELLIPSOID;
    }

    /** Whether sunlight comes from it. If not, it casts a shadow. */
    public boolean shines() {
        return surface == Surface.LUMINOUS_SPHERE;
    }

    public DynamicalTime time() {
        return time;
    }

    public double defaultAccuracyM() {
        return defaultAccuracyM;
    }
}
