package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headings whose letter case matters, and columns that say the same thing twice. */
class ElementColumnsTest {
    @ParameterizedTest
    @ValueSource(strings = {"aphelion-column.csv", "perihelion-and-aphelion.csv"})
    void aCapitalQIsTheAphelion(String sample) {
        State state = Samples.start(Samples.first(Samples.text(sample)));
        assertThat(Elements.of(state, 132_712_440_041.0).periapsisDistance() / Center.AU_KM)
                .isCloseTo(1.82, within(1e-8));
    }

    @Test
    void theMorePreciseSizeIsUsed() {
        assertThat(Samples.elements(Samples.first(Samples.text("rounded-q-beats-a.csv"))))
                .containsEntry("semiMajorAxis", 2.612345678901)
                .doesNotContainKey("periapsisDistance");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,q,e,M     | 1234.5678,0.6123,0.9995,1         | periapsisDistance | 0.6123
            a,q,e,M     | 2.61,1.82864197523,0.3,1          | periapsisDistance | 1.82864197523
            a,q,Q,e,M   | -2.5,1.2500,1e99,1.5,1            | periapsisDistance | 1.25
            A,Q,E,M     | 2.6,1.82,0.3,1                    | semiMajorAxis     | 2.6
            q,e,M,nu    | 1,0.5,35.190199706,90             | meanAnomalyDeg    | 35.190199706
            q,e,M,nu    | 1,0.5,35.2,90.000000              | trueAnomalyDeg    | 90.0
            q,e,M,tp    | 1,0.9999000,0.00,2460590.25       | periapsisTime     | JD 2460590.25
            """)
    void ofColumnsThatAgreeTheBestIsUsed(String labels, String values, String element, String expected) {
        assertThat(Samples.elements(Samples.first(table(labels, values))).get(element))
                .hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,q,e,M   | 2.612345678901,1.900,0.3,1   | disagrees
            a,q,e,M   | 2.6,3.38,0.3,1               | disagrees
            q,e,M,nu  | 1,0.5,40.00,90.00            | disagrees
            q,e,M,tp  | 1,0.5,40.00,2460590.25       | disagrees
            Q,E,M     | 2.6,0.3,1                    | ambiguous among capitals
            Q,e,M     | 2.6,1.3,1                    | open orbit
            """)
    void columnsThatDisagreeOrAreAmbiguousAreRefused(String labels, String values, String cause) {
        assertThatThrownBy(() -> Samples.read(table(labels, values))).hasMessageContaining(cause);
    }

    @Test
    void omegaWithACapitalIsTheNode() {
        assertThat(Samples.elements(Samples.first("epoch,a,e,i,omega (deg),Omega (deg),M\n2024-03-01,7000,0,1,2,3,4")))
                .containsEntry("argPeriapsisDeg", 2.0)
                .containsEntry("raanDeg", 3.0);
    }

    @Test
    void onlyJplsHeadingsMakeATableEcliptic() {
        String other = Samples.text("asteroid-elements-no-frame.csv").replace("om,w", "node,peri");
        assertThat(Samples.first(other)).containsEntry("frame", "ICRF");
        assertThat(Samples.warnings(other)).contains("most such tables are ecliptic");
        assertThat(Samples.first("epoch,a,e,i,om,w,ma\n2024-03-01,7000,0,1,2,3,4"))
                .containsEntry("center", "earth")
                .containsEntry("units", "km");
        assertThat(Samples.first("epoch_mjd,a,e,i,om,w,ma\n60370,2.6,0,1,2,3,4"))
                .containsEntry("frame", "ECLIPJ2000")
                .containsEntry("units", "au");
    }

    private static String table(String labels, String values) {
        return "# units: au\nepoch_tdb,i,node,peri," + labels + "\n2024-10-17,9.5,80.1,70.2," + values;
    }
}
