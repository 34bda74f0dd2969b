package dev.apsis.benchmark;

import dev.apsis.cases.Case;
import dev.apsis.peer.OrekitPeer;
import dev.apsis.peer.OrekitPeer.Integrator;
import dev.apsis.peer.OrekitPeer.Variables;
import java.util.List;
import java.util.Optional;

/** One of Orekit's integrators at its best on a case: the faster variables, at the loosest tolerance that will do. */
record OrekitBest(OrekitPeer.Settings settings, double ms, long evaluations, double errorM) {
    /** Tolerances are tried from the case's accuracy down, this factor apart. */
    private static final double RUNG = Math.pow(10, 1.0 / 3);

    private static final OrekitBest NONE = new OrekitBest(null, Double.POSITIVE_INFINITY, 20_000_000, 0);

    static OrekitBest of(Case known) {
        return of(known, new OrekitPeer(known.problem(), known.epoch()));
    }

    static OrekitBest of(Case known, OrekitPeer peer) {
        return NONE.beatenBy(known, peer, Integrator.DOP853).orElseThrow();
    }

    /** The integrator's best run, if that is faster than this one. */
    Optional<OrekitBest> beatenBy(Case known, Integrator integrator) {
        return beatenBy(known, new OrekitPeer(known.problem(), known.epoch()), integrator);
    }

    private Optional<OrekitBest> beatenBy(Case known, OrekitPeer peer, Integrator integrator) {
        OrekitBest best = this;
        for (Variables variables : List.of(Variables.EQUINOCTIAL, Variables.CARTESIAN)) {
            best = peer.supports(variables) ? best.orLoosest(known, peer, integrator, variables) : best;
        }
        return best == this ? Optional.empty() : Optional.of(best);
    }

    /** The search ends at the first run that is too costly to win. */
    private OrekitBest orLoosest(Case known, OrekitPeer peer, Integrator integrator, Variables variables) {
        for (double toleranceM = known.accuracyM(); toleranceM > 1e-10; toleranceM /= RUNG) {
            OrekitPeer.Settings tried = new OrekitPeer.Settings(integrator, variables, toleranceM);
            long start = System.nanoTime();
            double missM = Double.POSITIVE_INFINITY;
            try {
                OrekitPeer.Run run = peer.runWithin((int) (2 * evaluations), tried);
                missM = known.errorM(run.last());
                if (missM <= known.accuracyM()) {
                    double warmMs = Stopwatch.leastMs(() -> peer.run(tried), 1500);
                    return warmMs < ms ? new OrekitBest(tried, warmMs, run.evaluations(), missM) : this;
                }
            } catch (RuntimeException lost) {
                toleranceM /= RUNG;
            }
            if ((System.nanoTime() - start) / 1e6 > 1.2 * ms) {
                break;
            }
            // The error falls about as fast as the tolerance, so the rungs that cannot do are skipped.
            toleranceM /= missM > 1000 * known.accuracyM() ? RUNG * RUNG : 1;
        }
        return this;
    }
}
