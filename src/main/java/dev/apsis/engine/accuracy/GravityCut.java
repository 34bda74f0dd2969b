package dev.apsis.engine.accuracy;

import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;

/**
 * Leaves out the highest degrees of the gravity field where a loose accuracy allows it. The cut is the same all along the
 * orbit, so the field stays conservative, and what is left out acts in two ways. Its potential U at the start changes the
 * energy, and so the period. And the order that is nearest to resonance pushes along the track, at worst for the whole
 * span. A short span also feels the velocity that the waves leave at its start. Over an angle theta, at a distance r,
 * they move the object by at most about
 *
 * <pre>r (U / (mu / r)) (START + ENERGY theta + RESONANT theta^2),</pre>
 *
 * where U is the root mean square over a sphere.
 *
 * <p>The kept run and its check would share this error unseen, so it is added to the estimate. The check is cut lower
 * still, which shows in their difference if the orbit magnifies such errors.
 */
final class GravityCut {
    // Fitted to 432 cuts of EGM96 on random low orbits, of 45 minutes to 10 days, so that the estimate exceeds the
    // error
    // of each by a third or more. It is eight times the median error.
    private static final double START = 150;
    private static final double ENERGY = 15;
    private static final double RESONANT = 0.12;

    /** The estimate is for orbits that are at most this eccentric. Others keep the whole field. */
    private static final double ROUNDEST = 0.1;

    /** The lowest degree that is ever cut at. Below it nothing is saved, and too few terms are left out for statistics. */
    private static final int LOWEST = 12;

    private GravityCut() {}

    /** The mission with as few degrees as keep the estimate within so many km. */
    static Mission within(Mission mission, double km) {
        Problem problem = mission.problem();
        if (!(problem.forces().gravity() instanceof Gravity.Harmonics whole)
                || problem.conic().eccentricity() > ROUNDEST
                || !mission.propulsion().maneuvers().isEmpty()
                || mission.transition() != Transition.NONE) {
            return mission;
        }
        double distance = problem.conic().periapsisDistance();
        double allowed = km / kmPerPotential(mission);
        int degree = whole.degree();
        double squares = 0;
        while (degree > LOWEST && (squares += square(whole, degree, distance)) <= allowed * allowed) {
            degree--;
        }
        if (degree == whole.degree()) {
            return mission;
        }
        Gravity cut = new Gravity.Harmonics(whole.field(), degree, Math.min(degree, whole.order()));
        return mission.about(problem.under(new Forces(cut, problem.forces().perturbations())));
    }

    /** The estimate in km of what a cut has left out, at the first periapsis or the last if that is lower. */
    static double errorKm(Mission mission, Mission cut, State last) {
        Problem problem = mission.problem();
        double distance =
                Math.min(problem.conic().periapsisDistance(), new Conic(last, problem.mu()).periapsisDistance());
        double squares = 0;
        if (mission.problem().forces().gravity() instanceof Gravity.Harmonics whole) {
            for (int n = cut.problem().forces().gravity().degree() + 1; n <= whole.degree(); n++) {
                squares += square(whole, n, Math.max(distance, whole.field().radius()));
            }
        }
        return squares == 0 ? 0 : Math.sqrt(squares) * kmPerPotential(mission);
    }

    /** The mean square of one degree's potential, over that of the point mass's. */
    private static double square(Gravity.Harmonics gravity, int n, double distance) {
        return gravity.field().power(n, gravity.order())
                * Math.pow(gravity.field().radius() / distance, 2 * n);
    }

    private static double kmPerPotential(Mission mission) {
        Problem flown = mission.flownUntil(mission.end());
        double theta = 2 * Math.PI * flown.revolutions();
        return flown.initial().position().norm() * (START + ENERGY * theta + RESONANT * theta * theta);
    }
}
