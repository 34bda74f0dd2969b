package dev.apsis.environment.atmosphere;

import static dev.apsis.engine.lifetime.SolarActivity.HIGH;
import static dev.apsis.engine.lifetime.SolarActivity.LOW;
import static dev.apsis.engine.lifetime.SolarActivity.MEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.apsis.engine.Warning;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.environment.DataFiles;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import dev.apsis.peer.OrekitData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceWeatherTest {
    private static final SpaceWeatherHistory BUNDLE = PhysicalData.bundled().spaceWeather();
    private static final String CSV = """
            DATE,BSRN,AP_AVG,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81
            2025-07-31,2618,21,131.5,1.0,OBS,141.5
            2025-08-01,2618,22,132.5,1.0,INT,142.5
            2025-08-02,2618,23,133.5,1.0,PRD,143.5
            2025-09-01,2619,,134.5,1.0,PRM,144.5
            2025-10-01,2620,,135.5,1.0,PRM,145.5
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothDialectsOfFixedColumnsAreRead(boolean celestrak) throws IOException {
        SpaceWeatherFile file = read(DataFiles.spaceWeather(celestrak));
        assertThat(values(file, "2015-06-05")).containsExactly(105, 120, 5);
        assertThat(values(file, "2015-06-13")).containsExactly(113, 120, 13);
        assertThat(values(file, "2015-07-20")).containsExactly(170, 120, celestrak ? Double.NaN : 30);
        assertThat(file.describe().observedTo()).isEqualTo("2015-06-10");
    }

    @Test
    void theCsvFormIsReadHoweverASpreadsheetSavedIt() throws IOException {
        String german = CSV.replace(',', ';').replaceAll("(\\d)\\.5", "$1,5");
        String quoted = CSV.replaceAll("[^,\n]+", "\"$0\"").replace("\n", "\r\n");
        for (String text : List.of(CSV, german, quoted, "\ufeff" + CSV.replace(',', '\t'), CSV + ",,,,,,\n")) {
            SpaceWeatherFile file = read(text);
            assertThat(values(file, "2025-08-01")).containsExactly(132.5, 142.5, 22);
            assertThat(values(file, "2025-09-20")).containsExactly(134.5, 144.5, Double.NaN);
            assertThat(file.describe().observedTo()).isEqualTo("2025-08-01");
        }
        assertThatThrownBy(() -> read(CSV.replace("2025-08-01", "8/1/2025")))
                .hasMessageContainingAll("line 3", "8/1/2025");
        assertThatThrownBy(() -> read(CSV.substring(0, CSV.length() - 12))).hasMessageContaining("line 6");
    }

    @Test
    void aNewerDownloadCarriesTheRecordOnAndItsPredictionGoesBeforeTheCycle() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("data")).resolve("anything"), CSV);
        SpaceWeatherHistory history = new PhysicalData(folder, null).spaceWeather();
        assertThat(history.lastObserved()).isEqualTo(day("2025-08-01"));
        assertThat(history.on(day("2025-08-01"), HIGH)).isEqualTo(new DailyWeather(131.5, 142.5, 22));
        assertThat(history.on(day("2020-01-01"), MEAN)).isEqualTo(BUNDLE.on(day("2020-01-01"), MEAN));
        assertThat(history.on(day("2025-09-20"), MEAN).meanFlux()).isEqualTo(144.5);
        assertThat(history.on(day("2025-09-20"), MEAN).ap()).isBetween(8.0, 25.0);
        assertThat(history.on(day("2025-09-20"), HIGH).meanFlux()).isGreaterThan(160);
        assertThat(history.on(day("2025-10-02"), MEAN).meanFlux()).isCloseTo(145.5, within(0.5));
    }

    @Test
    void anOldFilesPredictionIsNotUsedOnceItsDaysHaveBeenObserved() throws IOException {
        Files.writeString(folder.resolve("old.txt"), DataFiles.spaceWeather(false));
        SpaceWeatherHistory history = new PhysicalData(null, folder).spaceWeather();
        assertThat(history.on(day("2015-06-05"), MEAN)).isEqualTo(new DailyWeather(104, 120, 5));
        assertThat(history.on(day("2015-07-20"), MEAN)).isEqualTo(BUNDLE.on(day("2015-07-20"), MEAN));
    }

    /** The sound values are CSSI's, whose file has these flares taken out. The bundle has them as measured. */
    @ParameterizedTest
    @CsvSource({"2011-03-08, 142.5, 105.6, 938.6", "2005-09-10, 94.1, 91.2, 707.6"})
    void aFlareIsReplacedAndTakenOutOfTheMean(String dayAfter, double flux, double meanFlux, String measured) {
        assertThat(BUNDLE.on(day(dayAfter), MEAN).flux()).isEqualTo(flux);
        assertThat(BUNDLE.on(day(dayAfter), MEAN).meanFlux()).isCloseTo(meanFlux, within(0.1));
        List<Warning> warnings = WeatherWarnings.ofRecord(BUNDLE, day(dayAfter), day(dayAfter));
        assertThat(warnings).extracting(Warning::code).containsExactly("space-weather-flare");
        assertThat(warnings.get(0).message()).contains(measured, String.valueOf(flux));
    }

    @Test
    void theActiveDaysOfOctober2003AreNoFlares() {
        assertThat(WeatherWarnings.ofRecord(BUNDLE, day("2003-10-01"), day("2003-11-04")))
                .isEmpty();
        assertThat(BUNDLE.on(day("2003-10-27"), MEAN).flux()).isGreaterThan(290);
    }

    @Test
    void aMeanThatThePublisherHasCleanedIsLeftAlone() {
        assumeTrue(OrekitData.EXTRA.isPresent(), "APSIS_DATA_DIR is not set");
        SpaceWeatherHistory cssi = new PhysicalData(null, OrekitData.EXTRA.get()).spaceWeather();
        assertThat(cssi.on(day("2011-03-08"), MEAN)).isEqualTo(new DailyWeather(142.5, 105.6, 5));
    }

    @Test
    void valuesOutsideTheModelsRangeAreReplacedAndSaid() throws IOException {
        Files.writeString(
                folder.resolve("SW-All.csv"),
                "DATE,AP_AVG,F10.7_OBS,F10.7_OBS_CENTER81\n2020-01-01,5,70,71\n2020-01-02,999,0,7100\n2020-01-03,-1,72,71\n");
        SpaceWeatherHistory history = new PhysicalData(null, folder).spaceWeather();
        assertThat(history.on(day("2020-01-03"), MEAN)).isEqualTo(new DailyWeather(70, 71, 5));
        assertThat(history.on(day("2020-01-02"), MEAN).meanFlux()).isBetween(70.0, 72.0);
        assertThat(WeatherWarnings.ofRecord(history, day("2020-01-01"), day("2020-01-04")))
                .extracting(Warning::code)
                .containsExactly("space-weather-assumed");
    }

    @Test
    void everyDayOfTwoCenturiesIsWithinTheModelsRangeAndTheCyclesAreInOrder() {
        assertThat(BUNDLE.on(BUNDLE.first() - 1, MEAN)).isEqualTo(DailyWeather.ASSUMED);
        assertThat(WeatherWarnings.ofRecord(BUNDLE, BUNDLE.first() - 1, BUNDLE.first()))
                .hasSize(1);
        assertThat(IntStream.range(BUNDLE.first(), BUNDLE.first() + 73_000).filter(day -> {
                    DailyWeather low = BUNDLE.on(day, LOW);
                    DailyWeather mean = BUNDLE.on(day, MEAN);
                    DailyWeather high = BUNDLE.on(day, HIGH);
                    boolean inRange = low.flux() >= 60 && high.flux() <= 400 && low.ap() >= 0 && high.ap() <= 400;
                    boolean ordered = low.meanFlux() < mean.meanFlux() && mean.meanFlux() < high.meanFlux();
                    return !(inRange && (day > BUNDLE.lastObserved() ? ordered : low.equals(high)));
                }))
                .isEmpty();
    }

    @Test
    void theForecastLeavesTheRecordWithoutAJumpAndNeverMakesOne() {
        for (SolarActivity activity : SolarActivity.values()) {
            double largest = IntStream.range(BUNDLE.lastObserved(), BUNDLE.lastObserved() + 40_000)
                    .mapToDouble(day -> Math.abs(BUNDLE.on(day + 1, activity).meanFlux()
                            - BUNDLE.on(day, activity).meanFlux()))
                    .max()
                    .orElseThrow();
            assertThat(largest).isLessThan(activity == MEAN ? 0.3 : 8);
        }
    }

    /** The dates are those of the sunspot minima that followed. Cycles last 10 to 12.3 years; a quarter is allowed. */
    @ParameterizedTest
    @CsvSource({"1992-01-01, 1996-08-01", "2003-01-01, 2008-12-01", "2016-01-01, 2019-12-01"})
    void theForecastIsInPhaseWithTheRecord(String cut, String minimum) {
        SpaceWeatherHistory known = BUNDLE.upTo(day(cut));
        int quietest = IntStream.range(day(cut), day(cut) + 3650)
                .boxed()
                .min((a, b) -> Double.compare(
                        known.on(a, MEAN).meanFlux(), known.on(b, MEAN).meanFlux()))
                .orElseThrow();
        assertThat((quietest - day(minimum)) / 365.25).isBetween(-2.75, 2.75);
    }

    @Test
    void aCutRecordKnowsNothingOfWhatFollowed() throws IOException {
        String upToCut = new String(DataFiles.bundled("space-weather.csv.gz"), StandardCharsets.US_ASCII)
                .lines()
                .filter(line -> line.startsWith("DATE") || line.compareTo("1999-07") < 0)
                .map(line -> line.compareTo("1999-05-22") > 0 && !line.startsWith("DATE")
                        ? line.replaceAll("[^,]*$", "")
                        : line)
                .collect(Collectors.joining("\n"));
        SpaceWeatherHistory asThen = new SpaceWeatherHistory(List.of(read(upToCut)));
        SpaceWeatherHistory cut = BUNDLE.upTo(day("1999-06-30"));
        for (int day = day("1999-05-01"); day < day("2010-01-01"); day += 7) {
            assertThat(cut.on(day, HIGH)).isEqualTo(asThen.on(day, HIGH));
        }
    }

    /** The record is cut every half year from 1979. The figures are printed for the manual. */
    @Test
    void inHindcastsTheBandHoldsTheTrueFluxFourTimesInFive() {
        List<SpaceWeatherHistory> cuts = IntStream.iterate(
                        day("1979-01-01"), cut -> cut < BUNDLE.lastObserved(), cut -> cut + 183)
                .mapToObj(BUNDLE::upTo)
                .toList();
        for (int days : new int[] {30, 365, 1825, 3650}) {
            int count = 0;
            int inside = 0;
            double squares = 0;
            double squaresOfNoChange = 0;
            for (SpaceWeatherHistory known : cuts) {
                int cut = known.lastObserved();
                if (cut + days <= BUNDLE.lastObserved()) {
                    double truth = average(BUNDLE, cut, days, MEAN);
                    count++;
                    inside +=
                            truth >= average(known, cut, days, LOW) && truth <= average(known, cut, days, HIGH) ? 1 : 0;
                    squares += Math.pow(truth - average(known, cut, days, MEAN), 2);
                    squaresOfNoChange += Math.pow(truth - known.on(cut, MEAN).meanFlux(), 2);
                }
            }
            System.out.printf(
                    "%d days: %d of %d in the band; rms %.0f sfu, and %.0f for no change%n",
                    days, inside, count, Math.sqrt(squares / count), Math.sqrt(squaresOfNoChange / count));
            assertThat((double) inside / count).isGreaterThan(0.8);
            assertThat(squares).isLessThan(squaresOfNoChange);
        }
    }

    private static double average(SpaceWeatherHistory history, int after, int days, SolarActivity activity) {
        return IntStream.rangeClosed(after + 1, after + days)
                .mapToDouble(day -> history.on(day, activity).flux())
                .average()
                .orElseThrow();
    }

    private SpaceWeatherFile read(String text) throws IOException {
        return SpaceWeatherFile.read(
                Source.of(Files.writeString(folder.resolve("weather"), text), Source.Origin.DATA_DIR));
    }

    private static double[] values(SpaceWeatherFile file, String date) {
        return new double[] {file.flux(day(date)), file.meanFlux(day(date)), file.ap(day(date))};
    }

    private static int day(String date) {
        return Epoch.mjd(LocalDate.parse(date));
    }
}
