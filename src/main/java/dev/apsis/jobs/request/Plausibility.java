package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Wgs84;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.formats.output.Units;
import java.util.List;
import java.util.function.Supplier;

/**
 * Refuses an initial state that cannot be, and warns of one that looks given in the wrong units.
 *
 * @param fields the initial state's
 * @param form the field that gave the state: position, elements, tle or meanElements
 * @param state in km, on the engine's axes
 */
record Plausibility(Fields fields, String form, Center center, Units units, State state) {
    static final String SUSPICIOUS_UNITS = "suspicious-units";

    /** A state on the stop altitude itself may come out this far below it. */
    private static final double ROUNDING_KM = 1e-9;

    void check(Supplier<FrameTransform> earthFixed, double stopAltitudeKm, double mu, List<Warning> warnings) {
        double r = state.position().norm();
        double v = state.velocity().norm();
        if (center.shines() && r <= center.radiusKm()) {
            fields.fault(
                    form, "The start is inside the Sun, " + Wording.figure(r) + " km from its centre." + tooNear(r));
        } else if (center.hasGround() && r < center.radiusKm() + stopAltitudeKm) {
            double[] y = state.toArray();
            earthFixed.get().fromInertial(0, y, 0);
            double altitude = Wgs84.altitude(Math.hypot(y[0], y[1]), y[2]);
            if (altitude < stopAltitudeKm - ROUNDING_KM) {
                fields.fault(
                        form,
                        "The start is at an altitude of " + Wording.figure(altitude)
                                + " km, below the stop altitude of "
                                + Wording.figure(stopAltitudeKm) + " km."
                                + (altitude < -100 ? tooNear(r) : " Raise the orbit, or lower stopAltitudeKm."));
            }
        }
        if (!fields.sound()) {
            return;
        }
        if (v >= Constants.LIGHT_KM_S) {
            fields.fault(
                    form.equals("position") ? "velocity" : form,
                    "The speed is " + Wording.figure(v) + " km/s, faster than light." + tooLarge());
        } else if (v > greatestLikelySpeed() || r > greatestLikelyDistance()) {
            warnings.add(suspicion(r, v, tooLarge()));
        } else if (form.equals("position") && v > 0 && v < 0.002 * Math.sqrt(mu / r)) {
            if (units == Units.M) {
                warnings.add(suspicion(r, v, " The velocity looks like km/s given as m/s."));
            } else if (units == Units.KM && center.shines()) {
                warnings.add(suspicion(r, v, " The velocity looks like au/day given as km/s."));
            }
        }
    }

    /** Meteors reach 73 km/s at the Earth, and the Sun's escape speed is 618 km/s. */
    private double greatestLikelySpeed() {
        return center.hasGround() ? 100 : 1000;
    }

    /** The Earth's radius, or Mercury's distance, in metres: four times the Earth's sphere of influence, or 300 au. */
    private double greatestLikelyDistance() {
        return center.hasGround() ? 6.3e6 : 4.5e10;
    }

    private Warning suspicion(double r, double v, String guess) {
        return new Warning(
                SUSPICIOUS_UNITS,
                "The state was read in " + units.label() + ": it is " + Wording.figure(r) + " km from the "
                        + center.title() + " and moves at " + Wording.figure(v) + " km/s."
                        + guess);
    }

    private String tooLarge() {
        boolean perhapsHeliocentric = center.hasGround() && state.position().norm() > 4e7;
        String guess = switch (units) {
            case KM -> " It looks like metres given as kilometres; if so, set units to \"m\".";
            case AU -> " It looks like kilometres or metres given as au; if so, set units to \"km\" or \"m\".";
            case M -> " Check that the position is in m and the velocity in m/s.";
        };
        return guess + (perhapsHeliocentric ? " For an orbit about the Sun, set center to \"sun\"." : "");
    }

    private String tooNear(double r) {
        if (r == 0) {
            return " The position must not be zero.";
        }
        double given = units.fromKm(r);
        if (units != Units.AU && given < (center.shines() ? 1000 : 100)) {
            return " It looks like au given as " + (units == Units.KM ? "kilometres" : "metres")
                    + "; if so, set units to \"au\"" + (center.shines() ? "." : " and center to \"sun\".");
        }
        if (units == Units.M && given > 0.99 * center.radiusKm() && r < 0.1 * center.radiusKm()) {
            return " It looks like kilometres given as metres; if so, set units to \"km\".";
        }
        return " Distances are from the body's centre, not from its surface; check center and units too.";
    }
}
