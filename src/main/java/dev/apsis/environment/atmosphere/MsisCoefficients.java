package dev.apsis.environment.atmosphere;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The published arrays of NRLMSISE-00, by name. */
final class MsisCoefficients {
    private static final Map<String, double[]> ARRAYS = read();

    private MsisCoefficients() {}

    /** The caller must not change it. */
    static double[] named(String name) {
        return Objects.requireNonNull(ARRAYS.get(name));
    }

    private static Map<String, double[]> read() {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(MsisCoefficients.class.getResourceAsStream("/models/nrlmsise00.txt")),
                StandardCharsets.US_ASCII))) {
            return reader.lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" "))
                    .collect(Collectors.toMap(
                            words -> words[0],
                            words -> Arrays.stream(words)
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
