package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.mission.EventCheck;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.RunRole;
import dev.apsis.engine.orbit.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures a run's error, and tightens the run until that is small enough.
 *
 * <p>The kept run is checked by one with fifty times its tolerance, and so with other steps and other errors. Their
 * difference is then nearly all the looser run's error, and is claimed as the kept run's: a bound with a wide margin.
 * The checking run also starts a few roundings away, so that whatever magnifies rounding, such as a close encounter,
 * shows in the difference. For the same reason it sees the third bodies a little displaced.
 */
final class Verifier {
    private static final double SLACK = 50;
    /** Two runs may agree by chance, so no less is claimed than this share of what the kept run aimed at. */
    private static final double CHANCE = 1;

    /** The shares of the accuracy that cutting the gravity field may use: in the kept run, and in its check. */
    private static final double KEPT_CUT = 0.3;

    private static final double CHECK_CUT = 0.9;

    /** The checking run sees the third bodies this far off, in km, which is some times their tables' error. */
    private static final double PLANETS_DISPLACED_KM = 2e-6;

    private static final double MOON_DISPLACED_KM = 5e-7;

    private static final int MOST_ROUNDS = 5;
    /** A round has come close if its estimate is within this many times the aim. */
    private static final double CLOSE = 3;

    /** A run of so few evaluations takes a few tenths of a second, and is worth repeating on a slight hope. */
    private static final long FEW_EVALUATIONS = 100_000;

    /** A further round aims at this share of the accuracy, or at the lesser one after a round that gained nothing. */
    private static final double NEXT_SHARE = 0.15;

    private static final double IDLE_SHARE = 0.005;

    /** The most that one round tightens the tolerance. */
    private static final double BOLDEST = 1e-4;

    private static final int GRID = 16;
    /** A run that cannot be tightened is compared with a better one, with no margin, so the grid is finer. */
    private static final int FINE_GRID = 256;

    private final RunCounter counter;
    private final Request request;
    private final Mission mission;
    private final double accuracyKm;

    /** The kept run, the estimate of its error, and why that is too large if it is. */
    record Verdict(FinishedRun run, double errorKm, String cause, EventCheck events) {}

    Verifier(RunCounter counter, Request request) {
        this.counter = counter;
        this.request = request;
        this.mission = request.mission();
        this.accuracyKm = request.accuracyM() / 1000;
    }

    Verdict verify(Choice.Candidate how, SampleSink sink, Monitor monitor) {
        Optional<String> fixed = how.method().fixedError(how.options());
        if (fixed.isEmpty()) {
            double[] grid = Separation.grid(mission, GRID);
            return tighten(how, accuracyKm, grid, sink, monitor);
        }
        double[] grid = Separation.grid(mission, FINE_GRID);
        Verdict reference = Choice.of(mission, accuracyKm / 10, grid.length)
                .attempt((choice, earlier) -> tighten(choice, accuracyKm / 10, grid, null, monitor.part(0, 0.5)));
        FinishedRun kept = counter.run(
                how,
                mission,
                Tolerance.of(accuracyKm / 10),
                new RunRole(accuracyKm, true, reference.events()),
                new Recorder(mission, request.times(), grid, sink),
                monitor.part(0.5, 1));
        double apart = 1.1 * Separation.km(mission, grid, kept, reference.run());
        String cause = apart > reference.errorKm() ? fixed.get() + " sets the error" : reference.cause();
        return new Verdict(kept, apart + reference.errorKm(), cause, reference.events());
    }

    /** Without a sink the tighter run is itself only a reference, and leaves its events for another run to check. */
    private Verdict tighten(
            Choice.Candidate how, double wantedKm, double[] grid, @Nullable SampleSink sink, Monitor all) {
        Mission nudged = nudged();
        double wholeFloorKm = floorKm(how, mission.end());
        double km = aim(wantedKm, wholeFloorKm) / SLACK;
        double least = Double.POSITIVE_INFINITY;
        int idleRounds = 0;
        for (int round = 1; ; round++) {
            Monitor monitor = all.part(1 - Math.pow(0.1, round - 1), 1 - Math.pow(0.1, round));
            EventCheck events = new EventCheck();
            Mission cut = GravityCut.within(mission, KEPT_CUT * SLACK * km);
            FinishedRun check = counter.run(
                    how,
                    GravityCut.within(nudged, CHECK_CUT * SLACK * km),
                    new Tolerance(km, SLACK),
                    new RunRole(accuracyKm, false, sink == null ? null : events),
                    new Recorder(mission, null, grid, SampleSink.NONE),
                    monitor.part(0, 0.4));
            FinishedRun kept = counter.run(
                    how,
                    cut,
                    Tolerance.of(km),
                    new RunRole(accuracyKm, sink != null, events),
                    sink == null
                            ? new Recorder(mission, null, grid, SampleSink.NONE)
                            : new Recorder(mission, request.times(), grid, sink),
                    monitor.part(0.4, 1));
            double apart = Separation.km(mission, grid, check, kept);
            // An orbit that comes down early is not charged for the rest of its span.
            double floorKm = floorKm(how, kept.outcome().ending().seconds());
            double aim = aim(wantedKm, floorKm);
            idleRounds = apart < least / 2 ? 0 : idleRounds + 1;
            double claimed = Math.max(apart, CHANCE * km)
                    + GravityCut.errorKm(mission, cut, kept.outcome().ending().state());
            boolean atFloor = round > 1 && claimed < 4 * floorKm;
            // With few, long steps the error falls unevenly, so a round that gained nothing is followed by a bold one.
            double tighter = km * Math.max(BOLDEST, (idleRounds == 0 ? NEXT_SHARE : IDLE_SHARE) * aim / claimed);
            boolean decayed = kept.outcome().ending().termination() == Termination.ALTITUDE
                    && mission.problem().forces().dissipative();
            // A decay magnifies rounding as much as any other error, so a tolerance below it would buy nothing. Nor
            // does it get a third round, unless the second came close.
            boolean belowRounding = SLACK * tighter < NEXT_SHARE * wholeFloorKm
                    && kept.outcome().evaluations() > FEW_EVALUATIONS;
            boolean hopeless = decayed && (belowRounding || (round > 1 && claimed > CLOSE * aim) || round > 2);
            if (claimed <= aim || atFloor || hopeless || idleRounds == 2 || round == MOST_ROUNDS) {
                return new Verdict(kept, claimed + floorKm, cause(kept, apart, floorKm), events);
            }
            least = Math.min(least, apart);
            km = tighter;
        }
    }

    private static double aim(double accuracyKm, double floorKm) {
        return Math.max(accuracyKm - floorKm, floorKm);
    }

    private double floorKm(Choice.Candidate how, double end) {
        return ErrorFloor.km(mission.flownUntil(end), how.method(), how.options());
    }

    private Mission nudged() {
        Problem flown = mission.flownUntil(mission.end());
        State start = flown.initial();
        double scale = 1 + 2 * ErrorFloor.rounding(flown);
        if (flown.duration() == 0) {
            return mission;
        }
        Problem problem = mission.problem()
                .startingAt(new State(
                        start.position().times(scale), start.velocity().times(scale)));
        double displacedKm = problem.center().shines() ? PLANETS_DISPLACED_KM : MOON_DISPLACED_KM;
        return mission.about(problem.within(problem.environment().displaced(displacedKm)));
    }

    private String cause(FinishedRun kept, double apartKm, double floorKm) {
        if (apartKm < 30 * floorKm) {
            return "rounding and the environment's tables allow this method no less over this span";
        }
        Termination termination = kept.outcome().ending().termination();
        if (termination == Termination.EVENT) {
            return "the place of the event that ends the run magnifies every earlier error";
        }
        if (termination != Termination.END) {
            return "the final descent magnifies every earlier error";
        }
        return "tighter runs did not agree more closely. The motion magnifies small errors, as a close encounter or"
                + " strong drag does, or the method has reached its rounding";
    }
}
