package dev.apsis.environment.planets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.DataFiles;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import dev.apsis.peer.OrekitData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlanetaryEphemerisTest {
    private static final PhysicalData DATA = PhysicalData.bundled();

    @ParameterizedTest
    @CsvSource({
        "SUN, 140485277.953, -43451089.658, -18837543.916",
        "MOON, -236478.715, 311760.842, 99154.936",
        "JUPITER, -464959963.031, 429951424.316, 198815847.620"
    })
    void geocentricPositionsMatchRecordedOrekitValues(Body body, double x, double y, double z) {
        double[] position = new double[3];
        environment(DATA, "2015-03-02T12:00", Center.EARTH)
                .positions(List.of(body))
                .at(0, position);
        assertThat(position).containsExactly(new double[] {x, y, z}, within(0.001));
    }

    /** The days lie about the joint of two files. */
    @ParameterizedTest
    @EnumSource(Center.class)
    void everyBodysPositionVelocityAndMassAgreeWithOrekit(Center center) {
        Environment environment = environment(DATA, "2019-11-20", center);
        Timeline timeline = Timeline.of(DATA.time().parse("2019-11-20", TimeScale.TDB), center);
        BodyStates states = DATA.bodyStates(timeline, 0, 100 * 86_400);
        double[] position = new double[3];
        double[] velocity = new double[3];
        for (Body body : Body.values()) {
            assertThat(environment.mu(body)).isCloseTo(OrekitData.body(body).getGM() / 1e9, withinPercentage(1e-13));
            Environment.Positions table = environment.positions(List.of(body));
            for (double t : new Random(6).doubles(60, 0, 100 * 86_400).toArray()) {
                State expected = OrekitData.toState(OrekitData.body(body)
                        .getPVCoordinates(OrekitData.date(timeline.at(t)), OrekitData.frame(center)));
                table.at(t, position);
                table.velocitiesAt(t, velocity);
                assertThat(Vec3.of(position, 0).minus(expected.position()).norm())
                        .as(body.label())
                        .isLessThan(1e-6 + 1e-12 * expected.position().norm());
                // Orekit's velocities are per second of TDB, which runs up to 3.3e-10 fast or slow.
                assertThat(Vec3.of(velocity, 0).minus(expected.velocity()).norm())
                        .as(body.label())
                        .isLessThan(5e-8);
                State summed = states.state(EphemerisPoint.of(body), EphemerisPoint.of(center), t);
                assertThat(summed.position().minus(expected.position()).norm()).isLessThan(1e-5);
                assertThat(summed.velocity().minus(expected.velocity()).norm()).isLessThan(1e-11);
            }
        }
    }

    /** Both runs of a job share the tables, so an error in them would be magnified by a close pass unseen. */
    @ParameterizedTest
    @EnumSource(Center.class)
    void theTablesFollowTheSeriesToAMillimetreOrItsRounding(Center center) {
        Environment environment = environment(DATA, "2021-01-01", center);
        Timeline timeline = Timeline.of(DATA.time().parse("2021-01-01", TimeScale.TDB), center);
        BodyStates states = DATA.bodyStates(timeline, 0, 1e8);
        double[] position = new double[3];
        for (Body body : Body.values()) {
            Environment.Positions table = environment.positions(List.of(body));
            for (double t : new Random(8).doubles(300, 0, 1e8).map(Math::rint).toArray()) {
                table.at(t, position);
                Vec3 summed = states.state(EphemerisPoint.of(body), EphemerisPoint.of(center), t)
                        .position();
                assertThat(Vec3.of(position, 0).minus(summed).norm())
                        .as(body.label())
                        .isLessThan(1e-6 + 1e-15 * summed.norm());
            }
        }
    }

    @Test
    void theBarycentreIsWhereOrekitHasItAndIsRefusedPastTheEphemeris() {
        Timeline timeline = Timeline.of(DATA.time().parse("2024-03-01", TimeScale.TDB), Center.SUN);
        State expected = OrekitData.toState(OrekitData.body(Body.SUN)
                .getPVCoordinates(
                        OrekitData.date(timeline.at(5e6)),
                        OrekitData.CONTEXT.getFrames().getICRF()));
        State sun = DATA.bodyStates(timeline, 0, 5e6).state(EphemerisPoint.SUN, EphemerisPoint.SSB, 5e6);
        assertThat(sun.toArray()).containsExactly(expected.toArray(), within(1e-6));
        assertThatThrownBy(() -> DATA.bodyStates(timeline, 0, 2e9)).hasMessageContaining("--de440");
    }

    @Test
    void theMoonRunsOnSmoothlyPastTheEndOfTheEphemeris() {
        Environment.Positions moon =
                environment(DATA, "2060-01-30", Center.EARTH).positions(List.of(Body.MOON));
        double[] before = new double[3];
        double[] after = new double[3];
        moon.velocitiesAt(-1, before);
        moon.velocitiesAt(1, after);
        assertThat(after).containsExactly(before, within(1e-5));
        moon.at(1e10, after);
        assertThat(Vec3.of(after, 0).norm()).isFinite();
    }

    @Test
    void aBigEndianFileInTheDataFolderIsPreferredWhereItCoversTheSpan(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("unxp2000.499"), DataFiles.bigEndianEphemeris(499));
        PhysicalData data = new PhysicalData(null, folder);
        assertThat(filesFor(data, "2000-02-01")).containsExactly("unxp2000.499");
        assertThat(filesFor(data, "1976-02-14")).containsExactly("lnxp1960.405");
        double[] ours = new double[3];
        double[] bundled = new double[3];
        environment(data, "2000-02-01", Center.SUN)
                .positions(List.of(Body.MARS))
                .at(5e4, ours);
        environment(DATA, "2000-02-01", Center.SUN)
                .positions(List.of(Body.MARS))
                .at(5e4, bundled);
        assertThat(ours).containsExactly(bundled);
    }

    @Test
    void theBundledHeadersTellTheTruthAboutTheirRecords(@TempDir Path folder) throws IOException {
        for (EphemerisFile bundled : DATA.ephemerides().get(0).files()) {
            Path copy = Files.write(
                    folder.resolve(bundled.source().name()),
                    DataFiles.bundled(bundled.source().name()));
            assertThat(EphemerisFile.read(Source.of(copy, Source.Origin.DATA_DIR))
                            .endDay())
                    .isEqualTo(bundled.endDay());
        }
    }

    private static List<String> filesFor(PhysicalData data, String epoch) {
        JobData job = data.forSpan(data.time().parse(epoch, TimeScale.TDB), 86_400);
        job.environment(
                Center.SUN, Forces.of(new Gravity.PointMass(job.sunMu())).withThirdBodies(List.of(Body.MARS)));
        return job.files();
    }

    private static Environment environment(PhysicalData data, String epoch, Center center) {
        return data.forSpan(data.time().parse(epoch, TimeScale.TDB), 0)
                .environment(center, Forces.of(new Gravity.PointMass(1)));
    }
}
