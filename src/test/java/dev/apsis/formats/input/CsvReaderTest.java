package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    private static final String HEADER = "epoch,x,y,z,vx,vy,vz\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "epoch_utc,seconds,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s\n2024-03-04T12:00:00,0,7000.5,-1200,0,0.25,7.5,1",
                "Epoch;X (km);Y (km);Z (km);VX (km/s);VY (km/s);VZ (km/s)\n2024-03-04 12:00:00;7000,5;-1200;0;0,25;7,5;1",
                "sep=;\nMy orbit;;\n;;;\nEPOCH;X;Y;Z;X_DOT;Y_DOT;Z_DOT;\n\n;;;;;;\n2024-03-04T12:00:00;7.000,5;\u22121 200;0;2,5E-1;7,5;1;",
                "vz\tvy\tvx\tz\ty\tx\tTime (UTCG)\n1\t7,5\t0,25\t0\t-1200\t7000,5\t4 Mar 2024 12:00:00",
                "# epoch, x, y, z, vx, vy, vz\n# a comment\n 2024/3/4 12:00:00 UTC, 7.0005D+03 , -1.2d3, 0, .25, 7.5, +1",
                "date,time,x,y,z,vx,vy,vz\n,,km,km,km,m/s,m/s,m/s\n2024-03-04,12:00:00,\"7,000.5\",-1200,0,250,7500,1000"
            })
    void aTableGivesTheSameStateHoweverItIsLaidOut(String table) {
        assertThat(Samples.first(table))
                .isEqualTo(Map.of(
                        "epoch",
                        "2024-03-04T12:00:00",
                        "timeScale",
                        "UTC",
                        "center",
                        "earth",
                        "frame",
                        "GCRF",
                        "units",
                        "km",
                        "position",
                        List.of(7000.5, -1200.0, 0.0),
                        "velocity",
                        List.of(0.25, 7.5, 1.0)));
    }

    @Test
    void ourOwnKeplerianRowsAreReadParabolasIncluded() {
        Map<String, Object> state = Samples.first("""
                # center: sun
                # frame = ECLIPJ2000
                epoch_tdb,seconds,a_km,q_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,mean_anomaly_deg
                2024-03-01T00:00:00.000000000,0,,2.0E8,1.0,10,20,30,40,
                """);
        assertThat(state)
                .containsEntry("timeScale", "TDB")
                .containsEntry("center", "sun")
                .containsEntry("frame", "ECLIPJ2000");
        assertThat(state.get("elements"))
                .isEqualTo(Map.of(
                        "periapsisDistance",
                        2e8,
                        "eccentricity",
                        1.0,
                        "inclinationDeg",
                        10.0,
                        "raanDeg",
                        20.0,
                        "argPeriapsisDeg",
                        30.0,
                        "trueAnomalyDeg",
                        40.0));
    }

    @Test
    void whatATableLeavesUnsaidOrHoldsBesidesIsWarnedOf() {
        assertThat(Samples.warnings("epoch,x,y,z,vx,vy,vz,mass\n2024-03-04,7000,0,0,0,7.5,0,12"))
                .contains("input-ignored", "'mass'", "input-assumed", "km was", "Earth was", "GCRF was", "UTC was");
        assertThat(Samples.warnings(Samples.text("satellites.csv"))).isEmpty();
    }

    @Test
    void aDayNumberIsReadLikeTheOtherNumbersOfItsTable() {
        assertThat(Samples.first("mjd;x;y;z;vx;vy;vz\n-;-\n60 370,5;7000;0;0;.0005;7,5;0"))
                .containsEntry("epoch", "MJD 60370.5");
        assertThatThrownBy(() -> Samples.read("mjd,x,y,z,vx,vy,vz\n\"60,370\",7000,0,0,0,7.5,0"))
                .hasMessageContaining("ambiguous");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x_ecef_m,y_ecef_m,z_ecef_m,vx_ecef_m_s,vy_ecef_m_s,vz_ecef_m_s | ITRF    | m
            J2000 X (km),J2000 Y (km),J2000 Z (km),vx,vy,vz                | EME2000 | km
            xTeme,yTeme,zTeme,vxTeme,vyTeme,vzTeme,xEcef,yEcef             | TEME    | km
            pos_eci_x,pos_eci_y,pos_eci_z,vel_eci_x,vel_eci_y,vel_eci_z    | GCRF    | km
            """)
    void aHeadingMayNameItsFrame(String labels, String frame, String units) {
        assertThat(Samples.first("epoch," + labels + "\n2024-03-04,1,2,3,4,5,6"))
                .containsEntry("frame", frame)
                .containsEntry("units", units)
                .containsEntry("velocity", List.of(4.0, 5.0, 6.0));
    }

    @Test
    void headingsThatMixOrContradictFramesAreRefused() {
        assertThatThrownBy(
                        () -> Samples.read("epoch,x_ecef,y_ecef,z_ecef,vx_eci,vy_eci,vz_eci\n2024-03-04,1,2,3,4,5,6"))
                .hasMessageContaining("no column for: vx");
        assertThatThrownBy(() -> Samples.read("# frame: GCRF\nepoch,x_ecef,y,z,vx,vy,vz\n2024-03-04,1,2,3,4,5,6"))
                .hasMessageContaining("contradicts");
    }

    @Test
    void joinedTablesEachKeepTheirOwnNotesAndUnits() {
        String row = "2024-03-04,1,2,3,4,5,6\n";
        assertThat(Samples.read("# name: A, B\n# frame: ITRF\n" + HEADER + row + "# center: sun\n"
                                + HEADER.replace(",x,", ",x_au,") + row)
                        .states())
                .extracting(state -> state.name() + " " + state.initialState().get("frame") + " "
                        + state.initialState().get("units"))
                .containsExactly("A, B ITRF km", "null ICRF au");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name epoch x y z vx vy vz\n\"My sat\" 2024-03-04 12:00:00 UTC 1 2 3 4 5 6",
                "% name  epoch  x [km]  y [km]  z [km]  vx  vy  vz\nMy sat  4 Mar 2024 12:00:00  1  2  3  4  5  6",
                "# x y z vx vy vz in km\n# name: My sat\n# date time x y z vx vy vz\n2024-03-04 12:00:00 1 2 3 4 5 6"
            })
    void blanksMaySeparateTheColumns(String table) {
        NamedState state = Samples.read(table).states().get(0);
        assertThat(state.name()).isEqualTo("My sat");
        assertThat(state.initialState())
                .containsEntry("epoch", "2024-03-04T12:00:00")
                .containsEntry("velocity", List.of(4.0, 5.0, 6.0));
    }

    @Test
    void whatASpreadsheetRoundsWhenItSavesIsWarnedOf() {
        assertThat(Samples.warnings(HEADER + "2024-03-04 12:25,1.62E+08,0,0,0,30,0"))
                .contains("three digits", "no seconds");
        assertThat(Samples.warnings(Samples.text("horizons-barycentric.txt").replace("2.200000000000000E", "2.20E")))
                .contains("three digits");
    }

    @Test
    void aRowOfTotalsIsNoOrbit() {
        String table = "name,mjd,x,y,z,vx,vy,vz\nA,60370,7000,0,0,0,7.5,0\nTotal,60370,7000,0,0,0,7.5,0";
        assertThat(Samples.read(table).states()).extracting(NamedState::name).containsExactly("A");
        assertThat(Samples.warnings(table)).contains("Line 3", "totals");
    }

    @Test
    void oneStrayByteDoesNotSpoilTheRestOfAName() {
        byte[] bytes = ("name," + HEADER + "\u00C5se\0?,2024-03-04,7000,0,0,0,7.5,0").getBytes(StandardCharsets.UTF_8);
        bytes[5 + HEADER.length() + 5] = (byte) 0xE9;
        assertThat(Samples.read(bytes).states().get(0).name()).isEqualTo("\u00C5se \u00E9");
    }

    @Test
    void namesKeepTheirSeparatorsAndLoseASpreadsheetsApostrophe() {
        String row = ",2024-03-04,7000,0,0,0,7.5,0\n";
        assertThat(Samples.read("name," + HEADER + "\"A, \"\"B\"\"\"" + row + "'=1+1" + row + "#7" + row + row)
                        .states())
                .extracting(NamedState::name)
                .containsExactly("A, \"B\"", "=1+1", "#7", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2024,7000,0,0,0,7.5,0                | Line 3: .*03/04/2024.*ambiguous.*
            45355.5,7000,0,0,0,7.5,0                   | Line 3: .*45355.5.*ambiguous.*
            2024-02-30,7000,0,0,0,7.5,0                | Line 3: .*no such date.*
            2024-03-04,7000,5,0,0,0,7,5,0              | Line 3: it has 9 fields.*
            2024-03-04,"7,000",0,0,0,7,0               | Line 3: .*decimals or thousands.*
            2024-03-04,"7,000",0,0,0,7.5,0             | Line 3: .*other decimal mark.*
            2024-03-04,7000,,0,0,7.5,0                 | Line 3: it has no value under 'y'.
            2024-03-04,NaN,0,0,0,7.5,0                 | Line 3: .*'NaN' of 'x' is not a number.
            2024-03-04,1e999,0,0,0,7.5,0               | Line 3: .*not a number.
            2024-03-04,"7000,0,0,0,7.5,0               | Line 3: a quotation mark.*
            """)
    void whatIsAmbiguousOrBrokenIsRefusedWithItsLine(String row, String message) {
        assertThatThrownBy(() -> Samples.read(HEADER + "\n" + row))
                .isInstanceOf(StateFileException.class)
                .hasMessageMatching(message + "( To leave out.*)?");
    }

    @Test
    void aHeaderThatLacksAColumnOrHasAnUnknownUnitSaysWhich() {
        assertThatThrownBy(() -> Samples.read(HEADER.replace(",x,", ",x (ft),")))
                .hasMessageContainingAll("Line 1", "column for: x", "'x (ft)'");
        assertThatThrownBy(() -> Samples.read(HEADER + ",ft,ft,ft,m/s,m/s,m/s\n2024-03-04,7000,0,0,0,7.5,0"))
                .hasMessageContaining("Line 2");
    }
}
