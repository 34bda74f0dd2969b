package dev.apsis.calibration;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The calibration study: is the reported error honest? Every method that applies runs each random trial of a {@link
 * Family}. The arguments are a family, the number of trials and the first seed; without them it runs every family whole.
 */
public final class Calibration {
    private Calibration() {}

    /** One method's answer to one trial. It has no result if the method stopped with an error. */
    record Verdict(Judged trial, String method, Result result, double errorM, String failure) {
        double judgeUncertaintyM() {
            return trial.judge().uncertaintyM();
        }

        /** Whether the judge is good enough to say if the accuracy was reached. */
        boolean judged() {
            return judgeUncertaintyM() <= trial.accuracyM() / 5;
        }

        /** Whether the judge is good enough to say if the estimate holds, too. */
        boolean estimateJudged() {
            return met() && judgeUncertaintyM() <= result.accuracy().estimatedErrorM();
        }

        boolean met() {
            return result != null && result.accuracy().met();
        }

        boolean falselyMet() {
            return judged() && met() && errorM > trial.accuracyM();
        }

        boolean underestimated() {
            return estimateJudged() && errorM > 2 * result.accuracy().estimatedErrorM();
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%s, %s: asked %.3g m, estimated %.3g, true %.3g, judge good to %.3g %s",
                    trial.name(),
                    method,
                    trial.accuracyM(),
                    result == null ? Double.NaN : result.accuracy().estimatedErrorM(),
                    errorM,
                    judgeUncertaintyM(),
                    failure);
        }
    }

    public static void main(String[] args) {
        if (args.length == 0) {
            Stream.of(Family.values()).forEach(family -> study(family, 0, family.trials()));
            return;
        }
        Family family = Family.valueOf(args[0].toUpperCase(Locale.ROOT));
        int trials = args.length > 1 ? Integer.parseInt(args[1]) : family.trials();
        study(family, args.length > 2 ? Integer.parseInt(args[2]) : 0, trials);
    }

    private static void study(Family family, int firstSeed, int trials) {
        List<Verdict> verdicts = IntStream.range(firstSeed, firstSeed + trials)
                .parallel()
                .mapToObj(seed -> verdicts(family, seed))
                .flatMap(List::stream)
                .toList();
        double[] doubts = verdicts.stream()
                .mapToDouble(Verdict::judgeUncertaintyM)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%n%s: the judge is good to %.2g m in the median, and to %.2g m at worst%n%n",
                family,
                doubts[doubts.length / 2],
                doubts[doubts.length - 1]);
        System.out.println(
                "| Method | Refused | Runs | Met | Judged | Met, of those | Met but wrong | Largest true / asked"
                        + " | Estimates judged | True within twice the estimate | Median true / estimate | Done in two runs |");
        System.out.println("| --- ".repeat(12) + "|");
        verdicts.stream()
                .collect(Collectors.groupingBy(Verdict::method, TreeMap::new, Collectors.toList()))
                .forEach(Calibration::printRow);
        printRow("all", verdicts);
        System.out.println();
        verdicts.stream()
                .filter(v -> v.result() != null && (!v.met() || v.falselyMet() || v.underestimated()))
                .forEach(System.out::println);
        verdicts.stream()
                .filter(v -> v.result() == null)
                .collect(Collectors.groupingBy(
                        v -> v.failure().replaceAll("-?\\d[\\d.]*", "N"), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> System.out.println(alike.size() + " refusals such as " + alike.get(0)));
    }

    static List<Verdict> verdicts(Family family, int seed) {
        Judged trial = family.judged(seed);
        return Stream.concat(Methods.applicableTo(trial.mission().outline()).stream(), Stream.of(Methods.AUTO))
                .map(method -> verdict(trial, method))
                .toList();
    }

    private static Verdict verdict(Judged trial, String method) {
        Judge judge = trial.judge();
        Request request = new Request(trial.mission(), method, Options.NONE, trial.accuracyM(), true, judge.times());
        List<State> rows = new ArrayList<>();
        try {
            Result result = Propagator.propagate(request, judge.into(rows), Monitor.NONE);
            return new Verdict(trial, method, result, judge.errorM(rows), "");
        } catch (PropagationException e) {
            return new Verdict(trial, method, null, Double.NaN, e.getMessage());
        }
    }

    /** A method may refuse part way, as those for bound orbits do when a pass sets the object free. */
    private static void printRow(String name, List<Verdict> asked) {
        List<Verdict> all = asked.stream().filter(v -> v.result() != null).toList();
        List<Verdict> judged = all.stream().filter(Verdict::judged).toList();
        List<Verdict> estimated = all.stream().filter(Verdict::estimateJudged).toList();
        double[] ratios = estimated.stream()
                .mapToDouble(v -> v.errorM() / v.result().accuracy().estimatedErrorM())
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %.1f%% | %d | %.1f%% | %d | %.2f | %d | %.1f%% | %.3f | %.0f%% |%n",
                name,
                asked.size() - all.size(),
                all.size(),
                percent(all, Verdict::met),
                judged.size(),
                percent(judged, Verdict::met),
                judged.stream().filter(Verdict::falselyMet).count(),
                judged.stream()
                        .filter(Verdict::met)
                        .mapToDouble(v -> v.errorM() / v.trial().accuracyM())
                        .max()
                        .orElse(Double.NaN),
                estimated.size(),
                percent(estimated, v -> !v.underestimated()),
                ratios.length == 0 ? Double.NaN : ratios[ratios.length / 2],
                percent(all, v -> v.met() && v.result().cost().runs() == 2));
    }

    private static double percent(List<Verdict> verdicts, Predicate<Verdict> test) {
        return 100.0 * verdicts.stream().filter(test).count() / verdicts.size();
    }
}
