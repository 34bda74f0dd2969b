package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.environment.sgp4.Tle;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Estimates, to a factor of a few, what drag would do to an orbit that is followed without it.
 *
 * @param ballisticM2Kg Cd A/m
 */
record OmittedDrag(Coast coast, double ballisticM2Kg) {
    /** A drag coefficient of 2.2 on 0.01 m^2/kg, which is usual for a satellite. */
    private static final double USUAL_BALLISTIC_M2_KG = 0.022;

    /** A TLE is good to about this, so a lesser shift is lost in what most initial states are good to. */
    private static final double NOTABLE_SHIFT_KM = 1;

    /** The air at moderate solar activity. Between these heights, and above the last, it thins exponentially. */
    private static final double[] ALTITUDES_KM = {100, 150, 200, 300, 400, 500, 600, 800, 1000};

    private static final double[] DENSITIES_KG_M3 = {5e-7, 2e-9, 3e-10, 2e-11, 4e-12, 7e-13, 1.5e-13, 1e-14, 3e-15};

    /**
     * The warning, if one is due. A request that names its own forces for a state that is no TLE has left drag out on
     * purpose, and hears of it only if drag would bring the orbit down. The text does not depend on that, since a stored
     * request always names its forces and must give the same warning again.
     */
    static Optional<Warning> check(Mission mission, @Nullable Tle tle, boolean namesForces) {
        Problem problem = mission.problem();
        if (!problem.center().hasGround() || problem.forces().drag() != null) {
            return Optional.empty();
        }
        double fromTle = tle == null ? 0 : ForcesReader.BALLISTIC_PER_B_STAR * tle.bStar();
        String remedy = fromTle > 0
                ? "Use the method sgp4, or add \"drag\": {\"fromTle\": true}"
                : "Add drag, with the satellite's areaToMassM2Kg,";
        return Coast.of(mission).stream()
                .map(coast -> new OmittedDrag(coast, fromTle > 0 ? fromTle : USUAL_BALLISTIC_M2_KG))
                .flatMap(drag -> drag
                        .warning(namesForces && tle == null, remedy + " to the gravity and the third bodies in forces.")
                        .stream())
                .findFirst();
    }

    private Optional<Warning> warning(boolean deliberate, String remedy) {
        Conic orbit = coast.orbit();
        double span = Math.abs(coast.seconds());
        double r = coast.lowestRadius();
        double altitude = r - Center.EARTH.radiusKm();
        int layer = 0;
        while (layer < ALTITUDES_KM.length - 2 && altitude > ALTITUDES_KM[layer + 1]) {
            layer++;
        }
        double scaleHeight = (ALTITUDES_KM[layer + 1] - ALTITUDES_KM[layer])
                / Math.log(DENSITIES_KG_M3[layer] / DENSITIES_KG_M3[layer + 1]);
        double density = DENSITIES_KG_M3[layer] * Math.exp(-Math.max(altitude - ALTITUDES_KM[layer], 0) / scaleHeight);

        // Near periapsis the height grows as mu e t^2 / (2 r^2), so one passage is worth this long at its lowest point.
        double e = orbit.eccentricity();
        double passage = r * Math.sqrt(2 * Math.PI * scaleHeight / (orbit.mu() * e));
        double exposure = Math.min(span, passage * Math.max(1, span / orbit.period()));
        double v = orbit.speedAt(r);
        double speedLost = 0.5 * (1000 * density * ballisticM2Kg) * v * v * exposure;

        // The orbit is down once it has been rounded to a circle and has sunk by a scale height.
        boolean down = orbit.bound() && altitude > ALTITUDES_KM[0] && speedLost > v / 2 * (e + scaleHeight / r);
        // A steady loss of speed moves a satellite along its orbit by 3/2 of that loss times the span.
        double shiftKm = 1.5 * speedLost * span;
        if (!down && (deliberate || !(shiftKm > NOTABLE_SHIFT_KM))) {
            return Optional.empty();
        }
        String effect = down && coast.seconds() > 0
                ? "would bring a usual satellite down"
                : shiftKm > r
                        ? "would change its path altogether"
                        : "would move it by roughly " + Wording.roughly(shiftKm) + " km";
        return Optional.of(new Warning(
                "drag-omitted",
                "The orbit is as low as " + Math.round(Math.max(altitude, 0)) + " km, and is followed without drag,"
                        + " which " + effect + " " + coast.when() + ". " + remedy));
    }
}
