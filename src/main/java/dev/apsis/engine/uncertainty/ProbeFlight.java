package dev.apsis.engine.uncertainty;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flies {@link Linearity}'s probe: one unverified run of the same mission, with its manoeuvres and without its events. */
public final class ProbeFlight {
    private static final Result.Cost NO_COST = new Result.Cost(0, 0, 0, 0);

    private final Request nominal;
    private final Monitor monitor;
    private Result.Cost cost = NO_COST;

    /** @param nominal the request whose rows the test was given */
    public ProbeFlight(Request nominal, Monitor monitor) {
        this.nominal = nominal;
        this.monitor = monitor;
    }

    /**
     * The bend at each row.
     *
     * @param ending that of the nominal orbit. If it came down, the probe is free to come down before it
     * @param errorM the nominal orbit's numerical error
     */
    public List<Linearity.Bend> bends(Linearity linearity, Ending ending, double errorM) {
        boolean cameDown = ending.termination() == Termination.ALTITUDE || ending.termination() == Termination.IMPACT;
        return linearity.bends(this::fly, Math.max(errorM, nominal.accuracyM()) / 1e3).stream()
                .filter(bend -> !cameDown || Double.isFinite(bend.sigmas()))
                .toList();
    }

    /** The work of the probe's run. */
    public Result.Cost cost() {
        return cost;
    }

    private List<@Nullable State> fly(double[] deviation, double[] seconds) {
        Mission whole = nominal.mission();
        double[] initial = whole.problem().initial().toArray();
        Arrays.setAll(initial, i -> initial[i] + deviation[i]);
        double start = seconds[0];
        double end = seconds[seconds.length - 1];
        Mission mission = Mission.of(
                        whole.problem().startingAt(State.of(initial)).lasting(end))
                .from(start)
                .with(whole.propulsion());
        Request request = new Request(
                mission,
                nominal.method(),
                nominal.options(),
                nominal.accuracyM(),
                false,
                OutputTimes.listed(start, end, seconds));
        if (Propagator.refusal(request).isPresent()) {
            // The deviation can take an orbit out of its method's scope, as from bound to unbound.
            request = new Request(mission, Methods.AUTO, Options.NONE, nominal.accuracyM(), false, request.times());
        }
        Map<Double, State> reached = new HashMap<>();
        try {
            cost = Propagator.propagate(request, collector(reached), monitor).cost();
        } catch (PropagationException e) {
            // A probe that cannot be flown has left the linear regime, which the rows that it missed will show.
            cost = NO_COST;
        }
        List<@Nullable State> states = new ArrayList<>();
        for (double t : seconds) {
            states.add(reached.get(t + 0.0));
        }
        return states;
    }

    private static SampleSink collector(Map<Double, State> reached) {
        return new SampleSink() {
            @Override
            public void begin() {
                reached.clear();
            }

            @Override
            public void accept(double seconds, double[] state) {
                // Adding zero turns -0.0 into 0.0, which a map would tell apart.
                reached.put(seconds + 0.0, State.of(state));
            }
        };
    }
}
