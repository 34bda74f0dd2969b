package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.ISS;
import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.method.Problem;
import dev.apsis.testing.Contract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifetimeRequestTest {
    private static final String DRAG = "'drag': {'areaToMassM2Kg': 0.01}";

    private static LifetimeRequest lifetime(String fields) {
        return READER.lifetime(tree("{" + fields + "}"));
    }

    @Test
    void byDefaultItHasTheZonalFieldTheSunTheMoonAndACentury() {
        LifetimeRequest request = lifetime(LOW + ", 'forces': {" + DRAG + "}");
        Problem problem = request.scenario().problem();

        assertThat(problem.duration()).isEqualTo(36_525 * 86_400.0);
        assertThat(problem.stopAltitudeKm()).isEqualTo(100);
        assertThat(problem.forces().thirdBodies()).containsExactly(Body.SUN, Body.MOON);
        assertThat(tree(request.echo()).at("/forces/gravity/order").intValue()).isZero();
        assertThat(request.scenario().warnings()).isEmpty();
        assertThat(READER.lifetime(tree(request.echo())).echo()).isEqualTo(request.echo());
    }

    @Test
    void forcesThatNameTheirGravityGetNothingElse() {
        assertThat(lifetime(LOW + ", 'forces': {'gravity': {}, " + DRAG + "}")
                        .scenario()
                        .problem()
                        .forces()
                        .thirdBodies())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            LOW                                                        | /forces/drag
            LOW, 'forces': {DRAG}, 'horizon': 0                        | /horizon
            LOW, 'forces': {DRAG}, 'horizon': 'P400000D'               | /horizon
            LOW, 'forces': {DRAG}, 'duration': 60                      | /duration
            LOW, 'forces': {DRAG}, 'stopAltitudeKm': 700               | /initialState/position
            'initialState': {'epoch': '2024-03-01', 'position': [7000, 0, 0], 'velocity': [0, 11, 0]}, 'forces': {DRAG} | /initialState
            'initialState': {'epoch': '2024-03-01', 'center': 'sun', 'position': [1e8, 0, 0], 'velocity': [0, 30, 0]}   | /initialState/center
            """)
    void whatHasNoLifetimeIsRefused(String fields, String pointer) {
        assertThat(pointers(refusal(() -> lifetime(fields.replace("LOW", LOW).replace("DRAG", DRAG)))))
                .containsExactly(pointer);
    }

    @Test
    void theDocumentDescribesABatchOfLifetimes() {
        String batch = "{'kind': 'lifetime', 'requests': [{" + LOW + ", 'forces': {" + DRAG + "}, 'horizon': 'P30D'}]}";

        assertThat(READER.batch(Requests.bytes(batch), false).entries()).hasSize(1);
        assertThat(Contract.violations("BatchRequest", tree(batch))).isEmpty();
    }

    @Test
    void aFileOfTlesBecomesABatchOfLifetimes() {
        BatchRequest batch =
                READER.batch(bytes(ISS + ISS), bytes("{'kind': 'lifetime', 'forces': {" + DRAG + "}}"), false);

        assertThat(batch.kind()).isEqualTo(BatchRequest.Kind.LIFETIME);
        assertThat(batch.entries())
                .extracting(
                        entry -> READER.lifetime(tree(entry.echo())).scenario().name())
                .containsExactly("ISS (ZARYA)", "ISS (ZARYA)");
    }
}
