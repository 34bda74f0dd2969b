package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Wobble;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.orbit.Constants;
import org.jspecify.annotations.Nullable;

/**
 * What the automatic mode must know of drag: the scale height, the life that is left, and when the exponential
 * atmosphere's {@link Wobble} may be left out. With the wobble, no two revolutions are alike enough for strides at an
 * accuracy of metres in a year, although its true effect is well under a millimetre until the last days before
 * re-entry. It is put back for those.
 */
final class Decay {
    private static final double DAY_S = Constants.DAY_S;
    private static final double EARTH_RATE = Constants.EARTH_RATE_RAD_S;
    /** The most that polar motion moves the ellipsoid's surface. */
    private static final double WOBBLE_KM = 6e-5;

    private static final double THERMOSPHERE_SCALE_KM = 40;

    private final @Nullable Wobble wobble;
    private final double scaleHeight;
    private final double fade;
    private final double duration;
    private final double negligibleKm;
    private boolean begun;
    private boolean over;

    Decay(Run run, ForceModel model) {
        Forces forces = run.problem().forces();
        boolean turning = forces.gravity().degree() >= 2;
        // An orbit that takes nearly a day meets the wobble at one phase, and then it does not average out.
        boolean resonant = run.problem().conic().period() > 0.6 * DAY_S;
        wobble = turning || resonant ? null : model.wobble();
        scaleHeight = scaleHeight(forces.drag());
        duration = run.problem().duration();
        // The run that checks fades faster, so that what the fade leaves behind shows in the difference.
        fade = Math.copySign((run.tolerance().checking() ? 2.5 : 4) * DAY_S, duration);
        negligibleKm = 0.01 * run.tolerance().km() * run.tolerance().slack();
    }

    private static double scaleHeight(Forces.@Nullable Drag drag) {
        if (drag == null) {
            return Double.POSITIVE_INFINITY;
        }
        return drag.atmosphere() instanceof Atmosphere.Exponential air ? air.scaleHeightKm() : THERMOSPHERE_SCALE_KM;
    }

    /** In km; infinite without drag. */
    double scaleHeight() {
        return scaleHeight;
    }

    /** Sees each accepted revolution, by its f and its d. A fade begins only beyond all that has been integrated. */
    void watch(ElementSection section, double[] f, double[] d) {
        if (wobble == null || over) {
            return;
        }
        double period = Math.abs(d[ElementSection.TIME]);
        double t = f[ElementSection.TIME] + 1.5 * d[ElementSection.TIME];
        double sinking =
                section.semiMajorAxis(f) * Math.abs(d[ElementSection.ENERGY] / f[ElementSection.ENERGY]) / period;
        // The daily term of the rate of sinking, integrated once for the period and again for the distance travelled.
        double effectKm = 3 * Math.PI / period * sinking * WOBBLE_KM / scaleHeight / (EARTH_RATE * EARTH_RATE);
        boolean harmless = effectKm < negligibleKm && sinking * 1.5 * Math.abs(fade) < room(section, f);
        if (begun && !harmless) {
            wobble.fadeIn(t);
            over = true;
        } else if (!begun && harmless && (duration - t) / fade > 2) {
            wobble.fadeOut(t, fade);
            begun = true;
        }
    }

    /** Roughly how many revolutions are left until re-entry; infinite unless drag is lowering the orbit. */
    double revolutionsToLive(ElementSection section, double[] f, double[] d) {
        double fall = section.semiMajorAxis(f) * d[ElementSection.ENERGY] / f[ElementSection.ENERGY];
        return fall > 0 && duration > 0 ? room(section, f) / fall : Double.POSITIVE_INFINITY;
    }

    /** The remaining life times the present rate of sinking, km. An ellipse must lose its apogee first. */
    private double room(ElementSection section, double[] f) {
        return scaleHeight + section.semiMajorAxis(f) * section.eccentricity(f) / 2;
    }
}
