package dev.apsis.drill;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.apsis.drill.Cluster.DatabaseFault;
import dev.apsis.testing.Api;
import dev.apsis.testing.Node;
import dev.apsis.testing.Orbits;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Pushes jobs through two nodes while it kills, pauses and stops them and their database, and then compares every
 * result with that of an undisturbed run. Arguments: submissions, kills, database faults.
 */
public final class FaultDrill {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** A node's jobs are taken from it after five of these, which is about as long as it takes to start again. */
    private static final Duration HEARTBEAT = Duration.ofMillis(600);

    /** From this many kills on, a class archive saves more time than it takes to make. */
    private static final int MANY_KILLS = 5;

    private final Cluster cluster;
    private final int jobs;
    private final int wave;

    /** Where each accepted job or batch is. */
    private final List<String> paths = Collections.synchronizedList(new ArrayList<>());

    /** For each job that was running on a node when it was killed, the time of the first such kill. */
    private final Map<String, Instant> interrupted = new HashMap<>();

    private final Set<String> hitTwice = new HashSet<>();
    private CompletableFuture<Void> submitting = CompletableFuture.completedFuture(null);
    private Duration slowestRefusal = Duration.ZERO;
    private int replaced;
    private int handedBack;

    /** What the undisturbed run left: a fingerprint for each submission, its jobs, and its stored numbers. */
    private record Baseline(List<String> fingerprints, int jobs, long numbers) {}

    /** The counts of one drill. The last four must be zero. */
    record Outcome(
            int jobs,
            Map<String, Long> interruptedByKills,
            int replacedWhilePaused,
            int handedBackOnSigterm,
            int retried,
            int mostAttempts,
            Duration slowestRestart,
            Duration slowestRefusal,
            long numbers,
            int notSucceeded,
            int surplusJobs,
            long surplusNumbers,
            int differing) {
        boolean passed() {
            return notSucceeded == 0 && surplusJobs == 0 && surplusNumbers == 0 && differing == 0;
        }
    }

    private FaultDrill(Cluster cluster, int jobs, int faults) {
        this.cluster = cluster;
        this.jobs = jobs;
        this.wave = jobs / faults;
    }

    public static void main(String[] args) throws IOException {
        int[] sizes =
                args.length == 3 ? Stream.of(args).mapToInt(Integer::parseInt).toArray() : new int[] {440, 100, 8};
        Outcome outcome = run(sizes[0], sizes[1], sizes[2]);
        System.out.println(outcome);
        System.exit(outcome.passed() && outcome.slowestRefusal().toSeconds() < 10 ? 0 : 1);
    }

    /** The database's faults are spread evenly between the kills, and take each form in turn. */
    static Outcome run(int jobs, int kills, int databaseFaults) throws IOException {
        try (Cluster cluster = new Cluster(HEARTBEAT)) {
            if (kills >= MANY_KILLS) {
                cluster.prepareQuickStarts();
            }
            cluster.start(0);
            cluster.start(1);
            FaultDrill drill = new FaultDrill(cluster, jobs, kills + databaseFaults + 2);
            Baseline expected = drill.undisturbed();
            drill.pause();
            int faults = 0;
            for (int kill = 1; kill <= kills; kill++) {
                for (; faults < kill * databaseFaults / kills; faults++) {
                    drill.loseDatabase(DatabaseFault.values()[faults % DatabaseFault.values().length]);
                }
                drill.kill(kill % 2);
            }
            return drill.judge(expected, drill.terminate(1 - kills % 2));
        }
    }

    private Baseline undisturbed() {
        Api api = cluster.node(0).api();
        cluster.node(1).api();
        List<String> all = IntStream.range(0, jobs)
                .mapToObj(index ->
                        Workload.submission(index).post(api).expect(202).header("Location"))
                .toList();
        List<String> fingerprints =
                all.stream().map(path -> Workload.fingerprint(api, path)).toList();
        assertThat(cluster.sql()
                        .sql("select error from job where status <> 'succeeded'")
                        .query(String.class)
                        .list())
                .isEmpty();
        Baseline baseline = new Baseline(fingerprints, count("job"), storedNumbers());
        cluster.sql().sql("delete from job; delete from batch").update();
        log("the undisturbed run is done");
        return baseline;
    }

    /** Submits more jobs in the background, so that faults strike submissions too. */
    private void submit(int count) {
        submitting = submitting.thenRunAsync(
                () -> {
                    for (int left = count; left > 0 && paths.size() < jobs; left--) {
                        int index = paths.size();
                        paths.add(cluster.persist(
                                        index,
                                        api -> Workload.submission(index)
                                                .post(api.with("Idempotency-Key", "job-" + index)))
                                .expect(202)
                                .header("Location"));
                    }
                },
                task -> new Thread(task).start());
    }

    /** Freezes a node at a moment when it is running a job, and returns the jobs that it holds. */
    private List<String> catchAtWork(Node node) {
        node.api();
        submit(wave);
        return await().pollInterval(Duration.ofMillis(10))
                .atMost(PATIENCE)
                .until(
                        () -> {
                            if (cluster.heldBy(node).isEmpty()) {
                                if (submitting.isDone() && count("scheduled_tasks where not picked") == 0) {
                                    // The other node took the whole wave. Such extra jobs are deleted before the count.
                                    node.api()
                                            .post(
                                                    "propagations",
                                                    Orbits.laborious(10_000).put("name", "bait"))
                                            .expect(202);
                                }
                                return List.<String>of();
                            }
                            node.signal("STOP");
                            // A statement that it had already sent may still end a job.
                            Thread.sleep(100);
                            List<String> held = cluster.heldBy(node);
                            if (held.isEmpty()) {
                                node.signal("CONT");
                            }
                            return held;
                        },
                        held -> !held.isEmpty());
    }

    private void pause() {
        Node node = cluster.node(0);
        List<String> held = catchAtWork(node);
        Api other = cluster.node(1).api();
        List<String> before = held.stream()
                .map(id -> Workload.fingerprint(other, "jobs/" + id) + other.ended(id))
                .toList();
        node.signal("CONT");
        await().atMost(PATIENCE).until(() -> node.log().contains("[job " + held.get(0) + "]"));
        assertThat(held.stream().map(id -> Workload.fingerprint(other, "jobs/" + id) + other.ended(id)))
                .containsExactlyElementsOf(before);
        replaced = held.size();
        log("a node was paused until its " + replaced + " jobs had been finished by the other");
    }

    private void kill(int index) {
        Api survivor = cluster.node(1 - index).api();
        Node node = cluster.node(index);
        List<String> held = catchAtWork(node);
        node.kill();
        held.stream()
                .filter(id -> interrupted.putIfAbsent(id, Instant.now()) != null)
                .forEach(hitTwice::add);
        cluster.start(index);
        log("node " + index + " was killed with " + held.size() + " jobs running");
        // Waiting for its jobs here lets the time to their restart be put down to this kill alone.
        held.forEach(survivor::ended);
    }

    private void loseDatabase(DatabaseFault fault) throws IOException {
        Node node = cluster.node(0);
        Api api = node.api();
        cluster.node(1).api();
        catchAtWork(node);
        node.signal("CONT");
        Runnable mend = cluster.inflict(fault);
        // A server that has ended may be started again before a node has missed it.
        boolean lasting = fault == DatabaseFault.FROZEN || fault == DatabaseFault.READ_ONLY;
        boolean refused = false;
        boolean unready = false;
        try {
            for (Instant end = Instant.now().plusSeconds(lasting ? 60 : 3);
                    !(refused && unready) && Instant.now().isBefore(end); ) {
                Instant asked = Instant.now();
                if (api.get("jobs?limit=1").status() == 503) {
                    refused = true;
                    slowestRefusal = Collections.max(List.of(slowestRefusal, Duration.between(asked, Instant.now())));
                }
                unready |= api.get("/actuator/health/readiness").status() == 503;
            }
            api.get("/actuator/health/liveness").expect(200);
            assertThat(!lasting || (refused && unready))
                    .as("%s shows as an outage", fault)
                    .isTrue();
        } finally {
            mend.run();
        }
        for (int index = 0; index < 2; index++) {
            Api each = cluster.node(index).api();
            await().atMost(PATIENCE)
                    .until(() -> each.get("jobs?limit=1").status() == 200
                            && each.get("/actuator/health/readiness").status() == 200);
        }
        log("PostgreSQL was " + fault + "; 503 seen: " + refused + ", readiness down: " + unready);
    }

    /** Sends a node SIGTERM while it runs a job that cannot end first. Returns the other node. */
    private Api terminate(int index) {
        submit(jobs);
        submitting.join();
        Node node = cluster.node(index);
        Api other = cluster.node(1 - index).api();
        await().atMost(PATIENCE.multipliedBy(4)).until(() -> count("scheduled_tasks") == 0);
        String batch = other.post("batches", Orbits.batch(4, Orbits.endless().put("name", "bait")))
                .expect(202)
                .id();
        List<String> held = await().atMost(PATIENCE).until(() -> cluster.heldBy(node), running -> running.size() == 2);
        await().atMost(PATIENCE).until(() -> count("job where status = 'running'") == 4);
        node.close();
        for (String id : held) {
            JsonNode job = other.get("jobs/" + id).json();
            handedBack += job.get("status").asString().equals("queued")
                            && job.get("attempts").asInt() == 0
                    ? 1
                    : 0;
        }
        other.delete("batches/" + batch).expect(204);
        return other;
    }

    private Outcome judge(Baseline expected, Api api) {
        Duration slowest = interrupted.entrySet().stream()
                .filter(kill -> !hitTwice.contains(kill.getKey()))
                .map(kill -> Duration.between(
                        kill.getValue(),
                        Instant.parse(api.ended(kill.getKey()).get("startedAt").asString())))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Map<String, Long> interruptedByKind = interrupted.keySet().stream()
                .collect(groupingBy(
                        id -> api.ended(id).get("name").asString().replaceFirst("\\W.*", ""),
                        TreeMap::new,
                        counting()));
        cluster.sql().sql("delete from job where name = 'bait'").update();
        int differing = (int) IntStream.range(0, jobs)
                .filter(index -> !Workload.fingerprint(api, paths.get(index))
                        .equals(expected.fingerprints().get(index)))
                .count();
        return new Outcome(
                expected.jobs(),
                interruptedByKind,
                replaced,
                handedBack,
                count("job where attempts > 1"),
                (int) number("select max(attempts) from job"),
                slowest,
                slowestRefusal,
                expected.numbers(),
                expected.jobs() - count("job where status = 'succeeded'"),
                count("job") - expected.jobs(),
                storedNumbers() - expected.numbers(),
                differing);
    }

    private long storedNumbers() {
        return number("select sum(cardinality(samples)) from ephemeris_chunk");
    }

    private int count(String rows) {
        return (int) number("select count(*) from " + rows);
    }

    private long number(String query) {
        return cluster.sql().sql(query).query(Long.class).single();
    }

    private static void log(String event) {
        System.out.println(LocalTime.now().withNano(0) + " " + event);
    }
}
