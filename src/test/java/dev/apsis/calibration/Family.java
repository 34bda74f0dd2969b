package dev.apsis.calibration;

import dev.apsis.engine.mission.Mission;
import java.util.function.IntFunction;

/** The parts of the calibration study, each with its own judge. */
enum Family {
    /** Orbits that coast, judged by Orekit. */
    ORBITS(300, seed -> {
        Trial trial = Trial.draw(seed);
        String name = "orbits " + seed + " (" + trial.kind() + ")";
        return new Judged(name, Mission.of(trial.problem()), trial.accuracyM(), Judge.of(trial));
    }),
    /** Close passes about the Sun, judged by {@link IndependentFlight}. */
    PLANETS(200, seed -> ClosePass.ofPlanet(seed).judged()),
    /** Close passes of the Moon about the Earth, judged by the same. */
    MOON(200, seed -> ClosePass.ofMoon(seed).judged()),
    /** Impulses and burns, judged by Orekit. */
    MANEUVERS(200, ManeuverTrial::judged);

    private final int trials;
    private final IntFunction<Judged> draw;

    Family(int trials, IntFunction<Judged> draw) {
        this.trials = trials;
        this.draw = draw;
    }

    /** How many the study runs. */
    int trials() {
        return trials;
    }

    Judged judged(int seed) {
        return draw.apply(seed);
    }
}
