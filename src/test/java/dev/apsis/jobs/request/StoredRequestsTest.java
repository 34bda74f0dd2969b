package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.MU;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.mission.Transition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Stored requests, of the first release and of this one. */
class StoredRequestsTest {
    @Test
    void aStoredRequestAsksForWhatItAskedThen() {
        PropagationRequest request = READER.propagation(tree("""
                {'initialState': {'epoch': '2024-03-01', 'timeScale': 'UTC', 'center': 'earth', 'frame': 'GCRF',
                                  'units': 'km', 'position': [7000, 0, 0], 'velocity': [0, 6, 4.5]},
                 'duration': '-P1D', 'method': 'auto', 'options': {}, 'accuracyM': 1, 'verify': true,
                 'forces': {'gravity': {'model': 'point-mass', 'muKm3S2': 398600.4415}, 'thirdBodies': [],
                            'relativity': false},
                 'stopAltitudeKm': 0, 'output': {'step': 120, 'frame': 'GCRF', 'units': 'km'}}"""));
        Mission mission = request.run().mission();

        assertThat(mission.start()).isZero();
        assertThat(mission.end()).isEqualTo(-86_400);
        assertThat(mission.problem().forces()).isEqualTo(Forces.of(new Gravity.PointMass(MU)));
        assertThat(mission.watches()).isEmpty();
        assertThat(mission.propulsion()).isEqualTo(Propulsion.NONE);
        assertThat(mission.transition()).isEqualTo(Transition.NONE);
        assertThat(request.run().times().count()).isEqualTo(721);
        assertThat(request.scenario().warnings()).isEmpty();
    }

    /** Each example is read, stored and read again, as a worker does. */
    @Test
    void whatIsStoredReadsBackUnchanged() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            List<Path> examples = files.filter(
                            file -> file.getFileName().toString().matches("(earth|sun)-.*"))
                    .toList();
            assertThat(examples).isNotEmpty();
            for (Path file : examples) {
                PropagationRequest first = READER.propagation(READER.parse(Files.readAllBytes(file)));
                PropagationRequest again =
                        READER.propagation(JsonMapper.shared().readTree(first.echo()));

                assertThat(again.echo()).isEqualTo(first.echo());
                assertThat(again.scenario().problem().initial())
                        .isEqualTo(first.scenario().problem().initial());
                assertThat(again.scenario().times()).isEqualTo(first.scenario().times());
                assertThat(first.scenario().warnings())
                        .containsAll(again.scenario().warnings());
            }
        }
    }
}
