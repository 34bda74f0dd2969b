package dev.apsis.engine.lifetime;

import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.time.Epoch;
import dev.apsis.peer.OrekitPeer;
import dev.apsis.peer.OrekitPeer.Integrator;
import dev.apsis.peer.OrekitPeer.Settings;
import dev.apsis.peer.OrekitPeer.Variables;
import java.util.Optional;
import org.orekit.errors.OrekitException;
import org.orekit.errors.OrekitIllegalArgumentException;

/**
 * A lifetime by Orekit's numerical propagator. Equinoctial elements are the quickest for the long descent, but their
 * long trial steps reach into the ground near its end, so that part is flown in Cartesian coordinates.
 */
public record OrekitLifetime(double days, long evaluations) {
    /** The Cartesian part begins this long before the expected end, and a fiftieth of the lifetime more. */
    private static final double LAST_DAYS = 1;

    /** Cartesian coordinates need a tolerance so many times tighter for the same error. */
    private static final double CARTESIAN_TIGHTENING = 10;

    /** The expected days decide only where the variables change. */
    public static OrekitLifetime of(Problem problem, Epoch epoch, double toleranceM, double expectedDays) {
        double change = Math.max(0, 0.98 * expectedDays - LAST_DAYS) * Constants.DAY_S;
        OrekitPeer descent = new OrekitPeer(problem.lasting(change), epoch);
        Settings cartesian = Settings.tight(toleranceM / CARTESIAN_TIGHTENING);
        OrekitPeer.Run first = equinoctial(descent, toleranceM).orElseGet(() -> descent.run(cartesian));
        if (first.seconds() < change) {
            return new OrekitLifetime(first.seconds() / Constants.DAY_S, first.evaluations());
        }
        OrekitPeer.Run last = new OrekitPeer(problem.startingAt(first.last()), epoch.plus(change)).run(cartesian);
        return new OrekitLifetime(
                (change + last.seconds()) / Constants.DAY_S, first.evaluations() + last.evaluations());
    }

    /** Empty if the elements cannot describe the orbit, or if a trial step fails. */
    private static Optional<OrekitPeer.Run> equinoctial(OrekitPeer peer, double toleranceM) {
        if (!peer.supports(Variables.EQUINOCTIAL)) {
            return Optional.empty();
        }
        try {
            return Optional.of(peer.run(new Settings(Integrator.DOP853, Variables.EQUINOCTIAL, toleranceM)));
        } catch (OrekitException | OrekitIllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
