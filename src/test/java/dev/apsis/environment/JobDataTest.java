package dev.apsis.environment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.SolidTides;
import dev.apsis.engine.lifetime.WeatherScenarios;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.EopHistory;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import dev.apsis.peer.OrekitData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobDataTest {
    private static final PhysicalData BUNDLE = PhysicalData.bundled();
    private static final Forces POINT_MASS = Forces.of(new Gravity.PointMass(Gravity.EARTH_MU));
    private static final Forces DRAG = POINT_MASS.with(new Forces.Drag(new Atmosphere.Nrlmsise00(null), 2.2, 0.01));

    @TempDir
    Path folder;

    @Test
    void aZonalFieldInTaiDependsOnNoFileAndReadsNoEarthOrientation() throws IOException {
        PhysicalData data = new PhysicalData(null, folder);
        Path finals = Files.writeString(folder.resolve("finals2000A.all"), "damaged until the job has run");
        JobData job = job(data, "2024-03-01", 1);
        job.useTimeScale(TimeScale.TAI);
        job.useFrame(Frame.GCRF);
        job.environment(Center.EARTH, Forces.of(new Gravity.Zonal(398_600.8, 6378.135, List.of(1.08e-3))));
        assertThat(job.files()).isEmpty();
        assertThat(job.warnings()).isEmpty();
        Files.writeString(finals, DataFiles.finals("2024-01-01", 5, 'I', 0));
        assertThat(data.inventory()).noneMatch(file -> file.description().startsWith("Not used"));
    }

    @Test
    void aResultNamesEachFileThatItRestsOn() {
        JobData job = job(BUNDLE, "2020-06-01", -365);
        job.useTimeScale(TimeScale.UTC);
        job.environment(Center.EARTH, Forces.of(job.gravity("EGM96", 8, 8)).withThirdBodies(List.of(Body.MOON)));
        assertThat(job.files())
                .containsExactlyInAnyOrder(
                        "tai-utc.dat", "EGM96_36.gfc", "lnxp2000.405", "lnxp2020.405", "finals2000A.all.gz");
        assertThat(job.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2026-12-21, 7, ''",
        "2027-06-20, 30, leap-seconds-unknown",
        "2027-09-20, 4, leap-seconds-unknown",
        "2027-09-20, 30, leap-seconds-unknown earth-orientation-unavailable",
        "1973-01-10, -10, earth-orientation-unavailable",
        "1960-06-01, 1, leap-seconds-unknown earth-orientation-unavailable"
    })
    void aSpanPastATableIsWarnedOf(String epoch, double days, String codes) {
        JobData job = job(BUNDLE, epoch, days);
        job.useTimeScale(TimeScale.UTC);
        job.useFrame(Frame.ITRF);
        assertThat(codes(job)).isEqualTo(codes);
    }

    @ParameterizedTest
    @CsvSource({
        "2015-06-02, 5, ''",
        "2025-07-31, 1, ''",
        "2025-07-31, 2, space-weather-predicted",
        "2011-03-07, 1, ''",
        "2011-03-08, 1, space-weather-flare",
        "2011-03-10, -2, space-weather-flare",
        "2011-03-09, 1, ''",
        "1998-03-03, 1, space-weather-assumed"
    })
    void aFreshInstallationWarnsOnlyOfWeatherThatIsNotAsObserved(String epoch, double days, String codes) {
        JobData job = job(BUNDLE, epoch, days);
        job.environment(Center.EARTH, DRAG);
        assertThat(codes(job)).isEqualTo(codes);
        assertThat(job.files()).contains("space-weather.csv.gz");
    }

    @Test
    void aLifetimeMayPassTheEndOfEveryFileAndSaysThatItLeavesOutTheTides() {
        JobData job = job(BUNDLE, "2025-07-01", 36_525);
        WeatherScenarios scenarios = job.lifetimeScenarios(DRAG.with(new SolidTides()));
        assertThat(scenarios.sharedUntil()).isEqualTo(31 * 86_400);
        assertThat(codes(job)).isEqualTo("input-ignored");
    }

    @Test
    void tidesOnAFieldThatNamesNoTideSystemAreWarnedOf() throws IOException {
        Files.writeString(folder.resolve("mine.gfc"), DataFiles.gravity("Mine", 4));
        PhysicalData data = new PhysicalData(null, folder);
        Map.of("mine", "suspicious-gravity", "egm96", "").forEach((model, codes) -> {
            JobData job = job(data, "2024-03-01", 1);
            job.environment(Center.EARTH, Forces.of(job.gravity(model, 4, 4)).with(new SolidTides()));
            assertThat(codes(job)).isEqualTo(codes);
        });
    }

    @Test
    void aSpanOnBothSidesOfTheEpochIsCheckedAtBothEnds() {
        Epoch epoch = BUNDLE.time().parse("2020-01-01", TimeScale.UTC);
        Forces moon = POINT_MASS.withThirdBodies(List.of(Body.MOON));
        double year = 365.25 * 86_400;
        JobData job = BUNDLE.forSpan(epoch, 25 * year, -25 * year);
        job.environment(Center.EARTH, moon);
        assertThat(job.files()).containsExactly("lnxp1980.405", "lnxp2000.405", "lnxp2020.405", "lnxp2040.405");
        assertThatThrownBy(() -> BUNDLE.forSpan(epoch, -61 * year, year).environment(Center.EARTH, moon))
                .hasMessageContaining("--de440");
        assertThatThrownBy(() -> BUNDLE.forSpan(epoch, 41 * year, year).bodyStates(Center.EARTH))
                .hasMessageContaining("--de440");
    }

    @Test
    void whatIsBeyondTheDataIsRefusedWithTheCommandThatGetsMore() {
        assertThatThrownBy(() -> job(BUNDLE, "2024-03-01", 1).gravity("egm96", 37, 0))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("degree 36", "data update --gravity");
        assertThatThrownBy(() -> job(BUNDLE, "2024-03-01", 1).gravity("jgm3", 4, 4))
                .hasMessageContainingAll("jgm3", "egm96");
        Forces moon = POINT_MASS.withThirdBodies(List.of(Body.MOON));
        assertThatThrownBy(() -> job(BUNDLE, "2060-01-01", 60).environment(Center.EARTH, moon))
                .hasMessageContainingAll("1959-12-10 to 2060-01-30", "data update --de440");
        assertThatThrownBy(() -> job(BUNDLE, "1960-01-01", -60).environment(Center.EARTH, moon))
                .hasMessageContaining("--de440");
        assertThatThrownBy(() -> job(BUNDLE, "2024-03-01", 1e300)).hasMessageContaining("years 1 to 9999");
    }

    @Test
    void aKeplerOrbitAboutTheSunNeedsNoEphemerisForItsDates() {
        JobData job = job(BUNDLE, "1835-11-16", 1e5);
        assertThat(job.sunMu()).isCloseTo(1.32712440018e11, within(0.1));
        job.environment(
                Center.SUN, Forces.of(new Gravity.PointMass(job.sunMu())).withRelativity());
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void gravityModelsAreChosenByTheirHeadersAndTheHighestDegreeWins() throws IOException {
        Files.createDirectories(folder.resolve("Potential"));
        Files.writeString(folder.resolve("Potential/a.gfc"), DataFiles.gravity("EGM96", 4));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("Potential/egm96.gfc.gz")))) {
            out.write(DataFiles.gravity("Other-1", 40).getBytes(StandardCharsets.US_ASCII));
        }
        PhysicalData data = new PhysicalData(null, folder);
        assertThat(data.gravityModels()).isEqualTo(Map.of("egm96", 36, "other-1", 40));
        JobData job = job(data, "2024-03-01", 1);
        GravityField egm96 = job.gravity("egm96", 4, 4).field();
        assertThat(List.of(egm96.c(2, 0), egm96.c(2, 2), egm96.mu(), egm96.radius()))
                .containsExactly(-4.84165371736e-4, 2.43914352398e-6, 398_600.4415, 6378.1363);
        assertThat(job.gravity("other-1", 40, 40).field().s(40, 7)).isEqualTo(7e-9);
    }

    @Test
    void coefficientsThatVaryAreHeldAtTheEpochWithAWarning() throws IOException {
        Files.writeString(
                folder.resolve("eigen.gfc"),
                DataFiles.gravity("EIGEN", 2)
                        .replace("gfc 2 0 2.0d-9 0.0d-9", "gfct 2 0 -4.8e-4 0.0 20050101\ntrnd 2 0 1.0e-11 0.0"));
        JobData job = job(new PhysicalData(null, folder), "2015-01-01", 1);
        assertThat(job.gravity("eigen", 2, 2).field().c(2, 0)).isCloseTo(-4.8e-4 + 1e-10, within(1e-13));
        assertThat(codes(job)).isEqualTo("input-ignored");
    }

    @Test
    void observedEarthOrientationInTheDataFolderGoesFirstButAStalePredictionDoesNot() throws IOException {
        Files.writeString(
                folder.resolve("finals2000A.data"),
                DataFiles.finals("2015-01-01", 20, 'I', 0.25) + DataFiles.finals("2015-01-21", 60, 'P', 0.25));
        PhysicalData data = new PhysicalData(null, folder);
        assertThat(ut1MinusUtc(data, "2015-01-10")).isCloseTo(0.25, within(1e-12));
        assertThat(ut1MinusUtc(data, "2015-03-02T12:00")).isCloseTo(-0.5290732, within(1e-7));
        JobData job = job(data, "2015-01-10", 30);
        job.useFrame(Frame.ITRF);
        assertThat(job.files()).contains("finals2000A.data", "finals2000A.all.gz");
    }

    @Test
    void theLeapSecondTableThatKnowsMostIsUsed() throws IOException {
        Path table = Files.writeString(folder.resolve("tai-utc.dat"), DataFiles.leapSecondsTo2028());
        TimeScales newer = new PhysicalData(null, folder).time();
        assertThat(newer.format(newer.parse("2027-12-31T23:59:60", TimeScale.UTC), TimeScale.TAI))
                .startsWith("2028-01-01T00:00:37");
        Files.write(table, Files.readAllLines(table).subList(0, 20));
        assertThat(new PhysicalData(null, folder).inventory().get(0).origin()).isEqualTo("bundle");
    }

    @Test
    void damagedFilesAreListedAndPassedOver() throws IOException {
        String gravity = DataFiles.gravity("EGM96", 50);
        Files.writeString(folder.resolve("cut.gfc"), gravity.substring(0, gravity.length() / 2));
        Files.writeString(folder.resolve("tai-utc.dat"), "<html>");
        Files.writeString(folder.resolve("finals2000A.all.gz"), "not gzip");
        Files.writeString(
                folder.resolve("SW-All.txt"), DataFiles.spaceWeather(true).substring(0, 700));
        Files.write(folder.resolve("unxp2000.499"), Arrays.copyOf(DataFiles.bigEndianEphemeris(499), 40_000));
        PhysicalData data = new PhysicalData(null, folder);
        JobData job = job(data, "2000-02-01", 1);
        job.environment(Center.EARTH, Forces.of(job.gravity("egm96", 8, 8)).withThirdBodies(List.of(Body.MOON)));
        assertThat(job.files()).contains("EGM96_36.gfc", "lnxp2000.405");
        assertThat(data.inventory())
                .filteredOn(file -> file.origin().equals("data-dir"))
                .hasSize(5)
                .allMatch(file -> file.description().startsWith("Not used: "));
        assertThatThrownBy(() -> new PhysicalData(null, folder.resolve("absent")))
                .hasMessageContaining("APSIS_DATA_DIR");
    }

    @Test
    void filesAreToldByTheirContentAndTheRestAreListed() throws IOException {
        String finals = DataFiles.finals("2015-01-01", 20, 'I', 0.25);
        Files.writeString(folder.resolve("a.txt"), finals.replace("\n", "\r\n"));
        Files.writeString(folder.resolve("b.txt"), DataFiles.gravity("Mine", 3), StandardCharsets.UTF_16);
        Files.write(folder.resolve("JPLEPH"), DataFiles.bigEndianEphemeris(440));
        Files.writeString(folder.resolve("SW-All.gfc"), DataFiles.spaceWeather(true));
        Files.writeString(folder.resolve("notes.txt"), "Fetched on Monday.");
        Files.writeString(folder.resolve("finals.all"), finals.replace("\n", " ".repeat(17) + "I   -80.123\n"));
        assertThat(new PhysicalData(null, folder).inventory())
                .filteredOn(file -> file.origin().equals("data-dir"))
                .extracting(file -> file.name() + " " + file.kind() + " "
                        + file.description().startsWith("Not used"))
                .containsExactlyInAnyOrder(
                        "a.txt earth-orientation false",
                        "b.txt gravity false",
                        "JPLEPH planetary-ephemeris false",
                        "SW-All.gfc space-weather false",
                        "notes.txt unknown true",
                        "finals.all earth-orientation true");
    }

    @Test
    void earthOrientationThatJumpsIsPassedOver() throws IOException {
        Files.writeString(
                folder.resolve("finals2000A.all"),
                DataFiles.finals("2015-03-01", 1, 'I', 0.25) + DataFiles.finals("2015-03-02", 9, 'I', 0.75));
        PhysicalData data = new PhysicalData(null, folder);
        assertThat(ut1MinusUtc(data, "2015-03-02T12:00")).isCloseTo(-0.5290732, within(1e-7));
        assertThat(data.inventory()).anyMatch(file -> file.description().contains("line 2 is damaged"));
    }

    @Test
    void theInventoryGivesTheTrueSpanOfEarthOrientation() {
        assertThat(BUNDLE.inventory())
                .filteredOn(file -> file.kind().equals("earth-orientation"))
                .extracting(file -> List.of(file.from(), file.observedTo(), file.to()))
                .containsExactly(List.of("1973-01-02", "2026-09-17", "2027-09-25"));
    }

    @Test
    void publishedFilesAreReadAndTheOneThatObservedTheSpanIsChosen() {
        assumeTrue(OrekitData.EXTRA.isPresent(), "APSIS_DATA_DIR is not set");
        PhysicalData data = new PhysicalData(null, OrekitData.EXTRA.get());
        assertThat(data.gravityModels()).containsEntry("egm96", 360).containsEntry("egm2008", 120);
        assertThat(job(data, "2024-03-01", 1)
                        .gravity("egm2008", 120, 120)
                        .field()
                        .c(2, 2))
                .isEqualTo(2.43938357328313e-6);
        Map<String, String> chosen = Map.of(
                "2015-06-02",
                "SpaceWeather-All-v1.2.txt.gz",
                "2026-06-01",
                "sw19571001.txt.gz",
                "2030-01-01",
                "SpaceWeather-All-v1.2.txt.gz");
        chosen.forEach((epoch, file) -> {
            JobData job = job(data, epoch, 1);
            job.environment(Center.EARTH, DRAG);
            assertThat(job.files()).contains(file);
        });
    }

    private static double ut1MinusUtc(PhysicalData data, String epoch) {
        return data.eopHistory().at(data.time().parse(epoch, TimeScale.UTC))[EopHistory.UT1_MINUS_TAI] + 35;
    }

    private static JobData job(PhysicalData data, String epoch, double days) {
        return data.forSpan(data.time().parse(epoch, TimeScale.UTC), days * 86_400);
    }

    private static String codes(JobData job) {
        return job.warnings().stream().map(Warning::code).collect(Collectors.joining(" "));
    }
}
