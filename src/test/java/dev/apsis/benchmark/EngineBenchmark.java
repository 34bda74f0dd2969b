package dev.apsis.benchmark;

import dev.apsis.cases.Case;
import dev.apsis.cases.Cases;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import dev.apsis.peer.OrekitData;
import dev.apsis.peer.OrekitPeer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The engine against Orekit at equal error, warm, on one thread, in one JVM. It prints the tables of
 * docs/performance.md. The argument "peers" adds Orekit's other integrators, "choice" prints the evidence for "auto"
 * instead, and any other narrows it to the cases whose names hold that word.
 */
public final class EngineBenchmark {
    private static final double BUDGET_MS = 1000;
    private static final double LOOSE_M = 1000;

    private EngineBenchmark() {}

    /** A warm run whose final position was within the accuracy asked for. */
    private record Timed(String method, double ms, double errorM) {}

    public static void main(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.remove("choice")) {
            print("Family | " + String.join(" | ", ChoiceTable.METHODS), ChoiceTable.rows());
            return;
        }
        boolean peers = words.remove("peers");
        List<Case> cases = Cases.all().stream()
                .filter(c -> c.name().startsWith("bench/") || c.name().equals("ks/case-d"))
                .filter(c -> words.isEmpty() || words.stream().anyMatch(c.name()::contains))
                .filter(Case::available)
                .toList();
        // Every method runs on every case first, so that the JIT has seen the mixed work of a service.
        cases.forEach(
                c -> c.methods().forEach(method -> Orbits.run(c.resolve(method).run())));

        List<String> speed = new ArrayList<>();
        List<String> methods = new ArrayList<>();
        List<String> settings = new ArrayList<>();
        double[] logGains = new double[2];
        for (Case known : cases) {
            OrekitBest orekit = OrekitBest.of(known);
            settings.add(peerRow(known, orekit));
            Arrays.stream(OrekitPeer.Integrator.values())
                    .filter(integrator -> peers && integrator != OrekitPeer.Integrator.DOP853)
                    .flatMap(integrator -> orekit.beatenBy(known, integrator).stream())
                    .forEach(faster -> settings.add(peerRow(known, faster)));
            Request ends = known.resolve(Methods.AUTO).run();
            Timed auto = time(known, ends, 3 * BUDGET_MS).orElseThrow();
            Timed rows = time(known, Cases.reader().propagation(known.request()).run(), BUDGET_MS)
                    .orElseThrow();
            Timed loose = time(
                            known,
                            new Request(ends.mission(), Methods.AUTO, Options.NONE, LOOSE_M, true, ends.times()),
                            BUDGET_MS)
                    .orElseThrow();
            logGains[0] += Math.log(orekit.ms() / auto.ms()) / cases.size();
            logGains[1] += Math.log(orekit.ms() / rows.ms()) / cases.size();
            speed.add(row(
                    "%s | %.0f | %s | %.2f | %.2g | %.1f | %.2f | %.1f | %.1f | %.1f",
                    known,
                    orekit.ms(),
                    auto.method(),
                    auto.ms(),
                    auto.errorM(),
                    orekit.ms() / auto.ms(),
                    rows.ms(),
                    orekit.ms() / rows.ms(),
                    auto.ms() / loose.ms(),
                    coldMs(known)));
            methods.add(row("%s | %s", known, eachMethod(known)));
        }
        speed.add(row("Geometric mean | | | | | %.1f | | %.1f | |", Math.exp(logGains[0]), Math.exp(logGains[1])));
        print(
                "Case | Orekit, ms | auto chose | Verified, ms | Error, m | Gain | With default rows, ms | Gain"
                        + " | Over the time at 1000 m | Cold tables, ms",
                speed);
        print("Verified, ms | " + Methods.all().stream().map(Method::name).collect(Collectors.joining(" | ")), methods);
        print("Case | Orekit's integrator | Variables | Tolerance, m | ms | Evaluations | Error, m", settings);
    }

    private static String eachMethod(Case known) {
        return Methods.all().stream()
                .map(method -> Optional.of(method.name())
                        .filter(known.methods()::contains)
                        .flatMap(name -> time(known, known.resolve(name).run(), BUDGET_MS / 2))
                        .map(timed -> String.format(Locale.ROOT, "%.1f", timed.ms()))
                        .orElse("-"))
                .collect(Collectors.joining(" | "));
    }

    private static Optional<Timed> time(Case known, Request request, double budgetMs) {
        Result result = Orbits.run(request);
        double errorM = known.errorM(result.ending().state());
        if (errorM > request.accuracyM() || !result.accuracy().met()) {
            return Optional.empty();
        }
        return Optional.of(new Timed(result.method(), Stopwatch.leastMs(() -> Orbits.run(request), budgetMs), errorM));
    }

    /** The verified run of "auto" on data that are loaded, as at the service's start, but not yet tabulated. */
    private static double coldMs(Case known) {
        PhysicalData data = new PhysicalData(null, OrekitData.EXTRA.orElse(null));
        data.warmUp();
        Request request = new RequestReader(data, RequestLimits.DEFAULT)
                .propagation(known.request())
                .run();
        return Stopwatch.onceMs(() -> Orbits.run(
                Orbits.with(request, OutputTimes.ends(request.problem().duration()))));
    }

    private static String peerRow(Case known, OrekitBest best) {
        OrekitPeer.Settings settings = best.settings();
        return row(
                "%s | %s | %s | %.1e | %.0f | %d | %.2g",
                known,
                settings.integrator(),
                settings.variables(),
                settings.toleranceM(),
                best.ms(),
                best.evaluations(),
                best.errorM());
    }

    private static String row(String format, Object... cells) {
        return "| " + String.format(Locale.ROOT, format, cells) + " |";
    }

    private static void print(String header, List<String> rows) {
        System.out.println("| " + header + " |");
        System.out.println("| --- ".repeat(header.split("\\|").length) + "|");
        rows.forEach(System.out::println);
        System.out.println();
    }
}
