package dev.apsis.jobs.request;

import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Trigger;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of a mission that stays near one conic, for rough estimates at submission.
 *
 * @param orbit at the start of the part
 * @param seconds its length, negative if it is followed backward
 * @param when which part it is, in words that end a sentence
 */
record Coast(Conic orbit, double seconds, String when) {
    /** An impulse of this size, in km/s, lifts the far side of a low orbit by more than a scale height. */
    private static final double ORBIT_CHANGING_KM_S = 0.02;

    /**
     * The parts before the epoch and after it. They end where two-body motion cannot tell the next orbit: at a large
     * burn, at a large impulse at a node, and at any large manoeuvre before the epoch.
     */
    static List<Coast> of(Mission mission) {
        List<Coast> coasts = new ArrayList<>();
        List<Maneuver> maneuvers = mission.propulsion().maneuvers();
        Conic orbit = mission.problem().conic();
        Coast past = new Coast(orbit, mission.earliest(), "within this span");
        double begin = 0;
        double t = 0;
        String since = "";
        boolean known = true;
        for (int i = 0; i < maneuvers.size() && known; i++) {
            Maneuver maneuver = maneuvers.get(i);
            t = maneuver.trigger() instanceof Trigger.AtEvent event
                    ? Math.max(t, 0) + wait(orbit, Math.max(t, 0) - begin, event)
                    : ((Trigger.AtTime) maneuver.trigger()).seconds();
            double change = t + untilOrbitChanges(maneuver, mission);
            String name = "/maneuvers/" + i;
            // A run that only looks back undoes an impulse at its epoch.
            boolean undone = change < 0 || (change == 0 && mission.latest() == 0);
            if (!(t <= mission.latest())) {
                break;
            } else if (undone && change > mission.earliest()) {
                past = new Coast(orbit, change, "back to " + name);
            } else if (change >= 0 && change < mission.latest()) {
                coasts.add(new Coast(orbit, change - begin, since + "until " + name + " changes the orbit"));
                known = false;
                if (maneuver instanceof Maneuver.Impulse impulse && !atNode(impulse)) {
                    double[] before = orbit.after(t - begin).toArray();
                    double[] after = before.clone();
                    impulse.axes().add(before, impulse.deltaVKmS(), 1, after, 3);
                    orbit = new Conic(State.of(after), orbit.mu());
                    begin = t;
                    since = "from " + name + " ";
                    known = true;
                }
            }
            t += maneuver.durationS();
        }
        if (known) {
            String when = since.isEmpty() ? "within this span" : since + "to the end of the span";
            coasts.add(new Coast(orbit, mission.latest() - begin, when));
        }
        coasts.add(-past.seconds() > mission.latest() ? 0 : coasts.size(), past);
        coasts.removeIf(coast -> coast.seconds() == 0);
        return coasts;
    }

    /** The least distance from the centre, in km. */
    double lowestRadius() {
        double ahead = -Math.signum(seconds) * orbit.timeSincePeriapsis();
        boolean passesPeriapsis = Math.abs(seconds) >= (ahead >= 0 ? ahead : ahead + orbit.period());
        return passesPeriapsis
                ? orbit.periapsisDistance()
                : Math.min(
                        orbit.state().position().norm(),
                        orbit.after(seconds).position().norm());
    }

    private static boolean atNode(Maneuver maneuver) {
        return maneuver.trigger() instanceof Trigger.AtEvent event
                && event.kind().endsWith("node");
    }

    /** The seconds to an event, from so long after the orbit's state. For a node it is an upper bound. */
    private static double wait(Conic orbit, double elapsed, Trigger.AtEvent event) {
        double period = orbit.period();
        double sincePeriapsis = orbit.timeSincePeriapsis() + elapsed;
        if (!orbit.bound()) {
            boolean comes = event.kind().equals("periapsis") && event.count() == 1 && sincePeriapsis < 0;
            return comes ? -sincePeriapsis : Double.POSITIVE_INFINITY;
        }
        double turns = switch (event.kind()) {
            case "periapsis" -> sincePeriapsis / period;
            case "apoapsis" -> sincePeriapsis / period + 0.5;
            default -> 0;
        };
        // An apsis at which the wait begins does not count, on whichever side of it rounding puts the start.
        return (Math.floor(turns + 1e-9) + event.count() - turns) * period;
    }

    /** The seconds from a manoeuvre's start until it has left the orbit behind; infinite if it is too small. */
    private static double untilOrbitChanges(Maneuver maneuver, Mission mission) {
        Double mass = mission.propulsion().massKg();
        if (maneuver instanceof Maneuver.Burn burn && mass != null) {
            double needed = 1000 * ORBIT_CHANGING_KM_S * mass / burn.thrustN().norm();
            return needed < burn.durationS() ? needed : Double.POSITIVE_INFINITY;
        }
        return maneuver instanceof Maneuver.Impulse impulse
                        && impulse.deltaVKmS().norm() > ORBIT_CHANGING_KM_S
                ? 0
                : Double.POSITIVE_INFINITY;
    }
}
