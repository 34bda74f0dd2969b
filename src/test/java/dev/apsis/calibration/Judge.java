package dev.apsis.calibration;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.peer.OrekitPeer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A judge's answer to a trial.
 *
 * @param times from the start to the end, with a state for each that the judge reached
 * @param uncertaintyM its largest distance from a second run of its own
 */
public record Judge(OutputTimes times, List<State> states, double uncertaintyM) {
    private static final int TIMES = 40;

    /**
     * Orekit, run tightly. Its second run is in equinoctial elements where they serve, since they round differently, and
     * otherwise has five times the tolerance.
     */
    public static Judge of(Trial trial) {
        OutputTimes times = timesOf(trial);
        double[] seconds = new double[(int) times.count()];
        Arrays.setAll(seconds, times::at);
        double toleranceM = trial.problem().center() == Center.SUN ? 2e-5 : 2e-9;
        OrekitPeer peer = new OrekitPeer(trial.problem(), trial.epoch());
        List<State> best =
                peer.run(OrekitPeer.Settings.tight(toleranceM), seconds).states();
        boolean elements = peer.supports(OrekitPeer.Variables.EQUINOCTIAL)
                && trial.problem().conic().eccentricity() < 0.95
                && Elements.of(trial.problem().initial(), trial.problem().mu()).inclination() < 3;
        OrekitPeer.Settings second = elements
                ? new OrekitPeer.Settings(OrekitPeer.Integrator.DOP853, OrekitPeer.Variables.EQUINOCTIAL, toleranceM)
                : OrekitPeer.Settings.tight(5 * toleranceM);
        return new Judge(times, best, apartM(best, peer.run(second, seconds).states()));
    }

    /** Random times, which the engine's own check knows nothing of. Half the trials have only a few. */
    public static OutputTimes timesOf(Trial trial) {
        double duration = trial.problem().duration();
        int count = trial.seed() / Trial.Kind.values().length % 2 == 0 ? TIMES : TIMES / 8;
        return OutputTimes.listed(
                duration,
                new SplittableRandom(trial.seed())
                        .doubles(count)
                        .map(x -> x * duration)
                        .toArray());
    }

    /** A sink that keeps the rows at the judge's times, and so leaves out an early ending. */
    public SampleSink into(List<State> rows) {
        return new SampleSink() {
            @Override
            public void begin() {
                rows.clear();
            }

            @Override
            public void accept(double seconds, double[] state) {
                if (seconds == times.at(rows.size())) {
                    rows.add(State.of(state));
                }
            }
        };
    }

    /** The largest error of some rows. It is infinite if they stop at another time than the judge's. */
    public double errorM(List<State> rows) {
        return rows.size() == states.size() ? apartM(states, rows) : Double.POSITIVE_INFINITY;
    }

    static double apartM(List<State> a, List<State> b) {
        return IntStream.range(0, Math.min(a.size(), b.size()))
                .mapToDouble(i ->
                        1000 * a.get(i).position().minus(b.get(i).position()).norm())
                .max()
                .orElseThrow();
    }
}
