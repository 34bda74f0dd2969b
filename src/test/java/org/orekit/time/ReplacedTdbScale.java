package org.orekit.time;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;

/**
 * Gives Orekit another TDB, which decides at what instants it reads the planetary ephemeris. It has no setting for
 * that. This class is in Orekit's package because the constructor that it calls is not public.
 */
public final class ReplacedTdbScale extends TDBScale {
    private final AbsoluteDate origin;
    private final TimeScale tt;
    private final transient DoubleUnaryOperator tdbMinusTt;

    private ReplacedTdbScale(TimeScales scales, DoubleUnaryOperator tdbMinusTt) {
        super(scales.getTT(), scales.getJ2000Epoch());
        this.origin = new AbsoluteDate(2000, 1, 1, scales.getTAI());
        this.tt = scales.getTT();
        this.tdbMinusTt = tdbMinusTt;
    }

    /**
     * Must come before anything asks those scales for TDB.
     *
     * @param tdbMinusTt in seconds, from the seconds since the start of 2000 in TAI
     */
    @SuppressWarnings("unchecked")
    public static void installIn(LazyLoadedTimeScales scales, DoubleUnaryOperator tdbMinusTt) {
        try {
            Field tdb = LazyLoadedTimeScales.class.getDeclaredField("tdb");
            tdb.setAccessible(true);
            ((AtomicReference<TDBScale>) tdb.get(scales)).set(new ReplacedTdbScale(scales, tdbMinusTt));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Orekit no longer keeps its TDB where it did", e);
        }
    }

    @Override
    public TimeOffset offsetFromTAI(AbsoluteDate date) {
        return tt.offsetFromTAI(date).add(new TimeOffset(tdbMinusTt.applyAsDouble(date.durationFrom(origin))));
    }
}
