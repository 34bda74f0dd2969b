package dev.apsis.peer;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.models.earth.atmosphere.NRLMSISE00;
import org.orekit.models.earth.atmosphere.NRLMSISE00InputParameters;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;

/** Orekit's NRLMSISE-00, held to one UTC day so that a step that ends at midnight does not see the jump there. */
final class DailyAtmosphere extends NRLMSISE00 {
    private static final double MARGIN = 1e-6;

    private AbsoluteDate first = AbsoluteDate.PAST_INFINITY;
    private AbsoluteDate last = AbsoluteDate.FUTURE_INFINITY;

    DailyAtmosphere(Atmosphere.Nrlmsise00 model) {
        super(inputs(model.spaceWeather()), OrekitData.body(Body.SUN), OrekitData.wgs84(), OrekitData.utc());
    }

    /** Chooses the day that lies ahead of a date, and returns the midnight that ends it. */
    AbsoluteDate enter(AbsoluteDate date, boolean forward) {
        DateComponents day = date.shiftedBy(forward ? MARGIN : -MARGIN)
                .getComponents(OrekitData.utc())
                .getDate();
        AbsoluteDate start = new AbsoluteDate(day, OrekitData.utc());
        AbsoluteDate end = new AbsoluteDate(new DateComponents(day, 1), OrekitData.utc());
        first = start.shiftedBy(MARGIN);
        last = end.shiftedBy(-MARGIN);
        return forward ? end : start;
    }

    @Override
    public double getDensity(AbsoluteDate date, Vector3D position, Frame frame) {
        return super.getDensity(date.isBefore(first) ? first : date.isAfter(last) ? last : date, position, frame);
    }

    private static NRLMSISE00InputParameters inputs(Atmosphere.SpaceWeather given) {
        if (given != null) {
            return new ConstantWeather(given.f107(), given.f107(), given.ap());
        }
        return OrekitData.spaceWeather()
                .map(NRLMSISE00InputParameters.class::cast)
                .orElse(new ConstantWeather(150, 150, 15));
    }
}
