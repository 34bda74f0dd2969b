package dev.apsis.peer;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.SolidTides;
import dev.apsis.engine.orbit.Center;
import java.util.ArrayList;
import java.util.List;
import org.orekit.forces.ForceModel;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.Relativity;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.Frame;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/**
 * A problem's perturbations as Orekit's force models, on a spacecraft of 1 kg. Where Orekit has a cheaper model that
 * gives the same force, that is the one taken.
 */
final class OrekitForces {
    private static final double PRESSURE = 4.56e-6;

    private final List<ForceModel> models = new ArrayList<>();
    private DailyAtmosphere atmosphere;
    private ConicalSunlight conical;

    OrekitForces(Forces forces, Center center) {
        double mu = forces.gravity().mu() * 1e9;
        if (forces.gravity() instanceof Gravity.Zonal zonal && !zonal.j().isEmpty()) {
            models.add(zonal(zonal, OrekitData.frameOfRun(center)));
        } else if (forces.gravity() instanceof Gravity.Harmonics harmonics && harmonics.degree() >= 2) {
            models.add(harmonics(harmonics));
        }
        forces.thirdBodies().forEach(body -> models.add(new ThirdBodyAttraction(OrekitData.bodyOfRun(body, center))));
        if (forces.drag() != null) {
            models.add(drag(forces.drag()));
        }
        if (forces.srp() != null) {
            models.add(sunlight(forces.srp(), center));
        }
        if (forces.relativity()) {
            models.add(new Relativity(mu));
        }
        if (forces.outgassing() != null) {
            models.add(new MarsdenForce(forces.outgassing()));
        }
        if (forces.find(SolidTides.class) != null) {
            models.add(tides(forces.gravity()));
        }
    }

    List<ForceModel> models() {
        return models;
    }

    /** What the forces allow for the next step, in seconds. */
    double longestStep() {
        return conical == null ? Double.POSITIVE_INFINITY : conical.longestStep();
    }

    /** Readies the forces for the stretch that starts at a date, and returns its end: the target or the next jump. */
    AbsoluteDate enter(AbsoluteDate date, AbsoluteDate target) {
        boolean forward = !target.isBefore(date);
        if (atmosphere == null) {
            return target;
        }
        AbsoluteDate jump = atmosphere.enter(date, forward);
        return jump.isBefore(target) == forward ? jump : target;
    }

    private static ForceModel zonal(Gravity.Zonal zonal, Frame frame) {
        if (zonal.j().size() == 1) {
            return new J2OnlyPerturbation(
                    zonal.mu() * 1e9, zonal.radius() * 1e3, zonal.j().get(0), frame);
        }
        double[][] c = new double[zonal.j().size() + 2][1];
        for (int n = 2; n < c.length; n++) {
            c[n][0] = -zonal.j().get(n - 2) / Math.sqrt(2 * n + 1);
        }
        return field(frame, zonal.mu(), zonal.radius(), c, new double[c.length][1]);
    }

    private static ForceModel harmonics(Gravity.Harmonics harmonics) {
        double[][] c = new double[harmonics.degree() + 1][];
        double[][] s = new double[harmonics.degree() + 1][];
        for (int n = 0; n < c.length; n++) {
            c[n] = new double[Math.min(n, harmonics.order()) + 1];
            s[n] = new double[c[n].length];
            for (int m = 0; m < c[n].length; m++) {
                c[n][m] = harmonics.field().c(n, m);
                s[n][m] = harmonics.field().s(n, m);
            }
        }
        return field(OrekitData.itrf(), harmonics.mu(), harmonics.field().radius(), c, s);
    }

    private static ForceModel field(Frame frame, double mu, double radius, double[][] c, double[][] s) {
        return new HolmesFeatherstoneAttractionModel(
                frame, GravityFieldFactory.getNormalizedProvider(radius * 1e3, mu * 1e9, TideSystem.UNKNOWN, c, s));
    }

    /** Orekit's default sampling of the coefficients, every ten minutes, and the pole tide. */
    private static ForceModel tides(Gravity gravity) {
        GravityField field = gravity instanceof Gravity.Harmonics harmonics ? harmonics.field() : null;
        return new org.orekit.forces.gravity.SolidTides(
                OrekitData.itrf(),
                field == null ? Constants.EGM96_EARTH_EQUATORIAL_RADIUS : field.radius() * 1e3,
                gravity.mu() * 1e9,
                field == null
                        ? TideSystem.TIDE_FREE
                        : TideSystem.valueOf(field.tideSystem().name()),
                IERSConventions.IERS_2010,
                OrekitData.CONTEXT.getTimeScales().getUT1(IERSConventions.IERS_2010, true),
                OrekitData.body(Body.SUN),
                OrekitData.body(Body.MOON));
    }

    private ForceModel drag(Forces.Drag drag) {
        IsotropicDrag sphere = new IsotropicDrag(drag.areaToMassM2Kg(), drag.cd());
        if (drag.atmosphere() instanceof Atmosphere.Exponential air) {
            return new DragForce(
                    new SimpleExponentialAtmosphere(
                            OrekitData.wgs84(), air.densityKgM3(), air.altitudeKm() * 1e3, air.scaleHeightKm() * 1e3),
                    sphere);
        }
        atmosphere = new DailyAtmosphere((Atmosphere.Nrlmsise00) drag.atmosphere());
        return new DragForce(atmosphere, sphere);
    }

    private ForceModel sunlight(Forces.RadiationPressure srp, Center center) {
        double strength = PRESSURE * srp.cr() * srp.areaToMassM2Kg();
        if (center == Center.SUN) {
            return new SwitchedSunlight(
                    (date, frame) -> new org.orekit.utils.TimeStampedPVCoordinates(date, PVCoordinates.ZERO),
                    strength,
                    false);
        }
        if (srp.shadow() != Forces.Shadow.CONICAL) {
            return new SwitchedSunlight(
                    OrekitData.body(Body.SUN), strength, srp.shadow() == Forces.Shadow.LINE_OF_SIGHT);
        }
        conical = new ConicalSunlight(srp, PRESSURE);
        return conical;
    }
}
