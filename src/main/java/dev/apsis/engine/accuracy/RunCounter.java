package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.mission.ArcSequence;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.RunRole;

/** Makes the runs of one request, and adds up their cost. */
final class RunCounter {
    private final long start = System.nanoTime();
    private long sinkNanos;
    private long evaluations;
    private long steps;
    private int runs;

    FinishedRun run(
            Choice.Candidate how,
            Mission mission,
            Tolerance tolerance,
            RunRole role,
            Recorder output,
            Monitor monitor) {
        runs++;
        try {
            ArcSequence.Flight flight =
                    new ArcSequence(mission, how.method(), how.options(), tolerance, role, output, monitor).fly();
            evaluations += flight.outcome().evaluations();
            steps += flight.outcome().steps();
            return new FinishedRun(flight.outcome(), flight.summary(), output.states(), output.written());
        } finally {
            sinkNanos += output.sinkNanos();
        }
    }

    Result.Cost cost() {
        return new Result.Cost(evaluations, steps, runs, (System.nanoTime() - start - sinkNanos) / 1e6);
    }
}
