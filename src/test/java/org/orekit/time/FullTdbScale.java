package org.orekit.time;

import dev.apsis.environment.time.Tdb;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Gives Orekit the full series for TDB - TT, so that it reads the planetary ephemeris at the same instants as Apsis.
 * Its own two terms put the Moon up to 4 cm off, which would hide any smaller error from a comparison. The series
 * itself is tested against ERFA. This class is in Orekit's package because the constructor that it calls is not public.
 */
public final class FullTdbScale extends TDBScale {
    private final AbsoluteDate origin;
    private final TimeScale tt;

    private FullTdbScale(TimeScales scales) {
        super(scales.getTT(), scales.getJ2000Epoch());
        this.origin = new AbsoluteDate(2000, 1, 1, scales.getTAI());
        this.tt = scales.getTT();
    }

    /** Must come before anything asks those scales for TDB. */
    @SuppressWarnings("unchecked")
    public static void installIn(LazyLoadedTimeScales scales) {
        try {
            Field tdb = LazyLoadedTimeScales.class.getDeclaredField("tdb");
            tdb.setAccessible(true);
            ((AtomicReference<TDBScale>) tdb.get(scales)).set(new FullTdbScale(scales));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Orekit no longer keeps its TDB where it did", e);
        }
    }

    @Override
    public TimeOffset offsetFromTAI(AbsoluteDate date) {
        return tt.offsetFromTAI(date).add(new TimeOffset(Tdb.minusTt(date.durationFrom(origin))));
    }
}
