package dev.apsis.formats.input;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/** The sample files, which are all made up, and ways to look into what is read from them. */
final class Samples {
    static final PhysicalData DATA = PhysicalData.bundled();
    static final List<String> ALL = List.of(
            "mean.tle",
            "mean.kvn",
            "mean.xml",
            "mean.json",
            "mean-quoted.json",
            "mean.csv",
            "mean-quoted.csv",
            "comet.txt",
            "comet-horizons.txt",
            "comet-horizons-csv.txt",
            "comet.opm",
            "comet-opm.xml",
            "comet.oem",
            "comet-vectors.csv",
            "comet-elements.csv",
            "satellites.csv",
            "planned.opm",
            "segments.oem",
            "oem.xml",
            "positions.sp3",
            "one-epoch.sp3",
            "stk.e",
            "stk-report.txt",
            "gmat.txt",
            "space-separated.txt",
            "ephemeris.json",
            "mpcorb-line.dat",
            "jpl-asteroids.txt",
            "jpl-comets.txt",
            "sbdb-query.json",
            "sbdb-object.json",
            "horizons-elements.txt",
            "horizons-yarkovsky.txt",
            "perihelion-and-aphelion.csv");

    private Samples() {}

    static String text(String name) {
        try (InputStream in = Samples.class.getResourceAsStream("/states/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static StateFile read(byte[] bytes) {
        return new StateFileReader(DATA).read(bytes, 50_000);
    }

    static StateFile read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    static Map<String, Object> first(String text) {
        return read(text).states().get(0).initialState();
    }

    static byte[] bytes(String name) {
        return text(name).getBytes(StandardCharsets.UTF_8);
    }

    static Epoch instant(Map<String, Object> state) {
        return DATA.time().parse((String) state.get("epoch"), TimeScale.valueOf((String) state.get("timeScale")));
    }

    static Vec3 vector(Map<String, Object> holder, String name) {
        return Vec3.of(JsonMapper.shared().convertValue(holder.get(name), double[].class), 0);
    }

    static Map<Object, Object> elements(Map<String, Object> state) {
        return Map.copyOf((Map<?, ?>) state.get("elements"));
    }

    static double[][] matrix(Map<String, Object> state) {
        return JsonMapper.shared().convertValue(((Map<?, ?>) state.get("covariance")).get("matrix"), double[][].class);
    }

    static PropagationRequest request(Map<String, Object> body) {
        return new RequestReader(DATA, RequestLimits.DEFAULT)
                .propagation(JsonMapper.shared().valueToTree(body));
    }

    /** The state that a job would start from: in km, on the inertial axes. */
    static State start(Map<String, Object> state) {
        return request(Map.of("initialState", state, "duration", 0, "forces", Map.of()))
                .scenario()
                .problem()
                .initial();
    }

    static String warnings(String text) {
        return read(text).warnings().stream()
                .map(warning -> warning.code() + ": " + warning.message())
                .collect(Collectors.joining("\n"));
    }
}
