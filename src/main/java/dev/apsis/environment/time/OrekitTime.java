package dev.apsis.environment.time;

import java.util.List;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;

/** What Orekit's series and models need in order to tell the time, without its global data context. */
public final class OrekitTime {
    /** For TAI and TT only. Its UTC knows no leap seconds: Apsis keeps those itself. */
    public static final org.orekit.time.TimeScales SCALES = org.orekit.time.TimeScales.of(
            List.of(new OffsetModel(new DateComponents(1972, 1, 1), 10)), (conventions, scales) -> List.of());

    private static final AbsoluteDate ORIGIN = new AbsoluteDate(2000, 1, 1, SCALES.getTAI());

    private OrekitTime() {}

    public static AbsoluteDate date(Epoch epoch) {
        return ORIGIN.shiftedBy(new TimeOffset(epoch.seconds(), 0)).shiftedBy(epoch.fraction());
    }
}
