package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.Perturbation;
import dev.apsis.engine.force.ZonalField;
import java.util.List;

/** The parts of a problem's forces that a lifetime treats apart. Drag stands for any force that is dissipative. */
record SplitForces(Forces all) {
    /** Higher zonal harmonics are a ten-thousandth of J2 or less, and each would need more samples. */
    private static final int HIGHEST_AVERAGED_DEGREE = 36;

    /** Everything but drag and the tesseral harmonics, which average out as the Earth turns. */
    Forces averaged() {
        Gravity gravity = all.gravity() instanceof Gravity.Harmonics field
                ? new Gravity.Harmonics(field.field(), zonalDegree(), 0)
                : all.gravity();
        return new Forces(gravity, perturbations(false));
    }

    Forces dragAlone() {
        return new Forces(new Gravity.PointMass(all.gravity().mu()), perturbations(true));
    }

    Forces withoutDrag() {
        return new Forces(all.gravity(), perturbations(false));
    }

    /** Without the planets, whose tides are about a ten-thousandth of the Sun's at most. */
    Forces withoutPlanets() {
        List<Body> near = all.thirdBodies().stream()
                .filter(body -> body == Body.SUN || body == Body.MOON)
                .toList();
        return all.withThirdBodies(near);
    }

    boolean hasTesserals() {
        return all.gravity() instanceof Gravity.Harmonics field && field.degree() >= 2 && field.order() > 0;
    }

    /** The highest degree among the averaged forces. */
    int zonalDegree() {
        if (all.gravity() instanceof Gravity.Harmonics field) {
            return Math.min(field.degree(), HIGHEST_AVERAGED_DEGREE);
        }
        return all.gravity() instanceof Gravity.Zonal zonal ? zonal.j().size() + 1 : 0;
    }

    /** J2 R^2, in km^2. */
    double oblateness() {
        return ZonalField.of(all.gravity()).oblateness();
    }

    private List<Perturbation> perturbations(boolean dissipative) {
        return all.perturbations().stream()
                .filter(force -> force.dissipative() == dissipative)
                .toList();
    }
}
