package dev.apsis.engine.lifetime;

import static dev.apsis.engine.lifetime.StudyOrbits.angles;
import static dev.apsis.engine.lifetime.StudyOrbits.field;
import static dev.apsis.engine.lifetime.StudyOrbits.request;
import static dev.apsis.engine.lifetime.StudyOrbits.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class LifetimeEstimatorTest {
    /** It knows the weather up to 2010, whatever is bundled. */
    private static final RequestReader IN_2010 = new RequestReader(
            PhysicalData.bundled().withWeatherUpTo(LocalDate.of(2009, 12, 31)), RequestLimits.DEFAULT);

    private static Lifetime estimate(ObjectNode request) {
        return LifetimeCase.resolve(IN_2010, request).estimate();
    }

    private static List<String> codes(Lifetime lifetime) {
        return lifetime.warnings().stream().map(Warning::code).toList();
    }

    @Test
    void aReentryWithinTheRecordHasOneDateFromTwoRunsAndNoWarning() {
        Lifetime lifetime = estimate(request("2002-01-01", 400, 410, 51.6, 0.01));

        assertThat(lifetime.reentry())
                .isNotNull()
                .isEqualTo(lifetime.earliest())
                .isEqualTo(lifetime.latest());
        assertThat(lifetime.runs()).isEqualTo(2);
        assertThat(lifetime.warnings()).isEmpty();
        assertThat(lifetime.reentry().uncertaintyS())
                .isBetween(1.0, 0.02 * lifetime.reentry().seconds());
    }

    @Test
    void givenWeatherHasNoBandPastTheRecordOrPastThePlanetaryEphemeris() {
        Lifetime lifetime = estimate(steady(request("2090-01-01", 400, 410, 51.6, 0.01), 150, 15));

        assertThat(lifetime.reentry())
                .isNotNull()
                .isEqualTo(lifetime.earliest())
                .isEqualTo(lifetime.latest());
        assertThat(lifetime.warnings()).isEmpty();
    }

    @Test
    void theScenariosAreOneUpToTheEndOfTheRecordAndThenPart() {
        Lifetime lifetime = estimate(request("2008-01-01", 480, 490, 97.4, 0.01));

        assertThat(lifetime.earliest().seconds())
                .isLessThan(0.95 * lifetime.reentry().seconds());
        assertThat(lifetime.latest().seconds())
                .isGreaterThan(1.05 * lifetime.reentry().seconds());
        assertThat(codes(lifetime)).containsExactly("space-weather-predicted");
        List<DecayRow> recorded = lifetime.decay().get(SolarActivity.HIGH).stream()
                .filter(row -> row.seconds() < 730 * Constants.DAY_S)
                .toList();
        assertThat(recorded).hasSizeGreaterThan(20);
        assertThat(lifetime.decay().get(SolarActivity.LOW)).startsWith(recorded.toArray(DecayRow[]::new));
    }

    @Test
    void theRowsAreBoundedAndRunFromTheEpochToTheStopAltitude() {
        Lifetime lifetime = estimate(steady(request("2005-01-01", 400, 3000, 28, 0.008), 150, 15));
        List<DecayRow> rows = lifetime.decay().get(SolarActivity.MEAN);

        assertThat(lifetime.steps()).isGreaterThan(2 * Lifetime.MOST_ROWS);
        assertThat(rows).hasSizeBetween(Lifetime.MOST_ROWS / 2, Lifetime.MOST_ROWS);
        assertThat(rows.stream().map(DecayRow::seconds)).isSorted().doesNotHaveDuplicates();
        assertThat(rows).allMatch(row -> row.periapsisAltitudeKm() <= row.apoapsisAltitudeKm());
        assertThat(rows.get(0).seconds()).isZero();
        assertThat(rows.get(0).periapsisAltitudeKm()).isCloseTo(400, within(10.0));
        assertThat(rows.get(0).apoapsisAltitudeKm()).isCloseTo(3000, within(30.0));
        assertThat(rows.get(rows.size() - 1).seconds())
                .isEqualTo(lifetime.reentry().seconds());
        assertThat(rows.get(rows.size() - 1).periapsisAltitudeKm()).isCloseTo(100, within(1e-9));
    }

    @Test
    void anOrbitThatNeverComesDownTakesUnderOneDensityAWeek() {
        Lifetime lifetime = estimate(request("2010-01-01", 1400, 1420, 52, 0.01));

        assertThat(lifetime.earliest()).isNull();
        assertThat(lifetime.evaluations()).isLessThan(3 * 36_525 / 7);
        assertThat(lifetime.decay().values())
                .allMatch(rows -> rows.get(rows.size() - 1).seconds() == 36_525 * Constants.DAY_S);
    }

    @Test
    void aHorizonJustShortOfTheReentryGivesNoneAndOneJustPastItGivesTheSame() {
        ObjectNode request = request("2002-01-01", 400, 410, 51.6, 0.01);
        double seconds = estimate(request).reentry().seconds();

        assertThat(estimate(request.put("horizon", 0.99 * seconds)).reentry()).isNull();
        assertThat(estimate(request.put("horizon", 1.01 * seconds)).reentry().seconds())
                .isCloseTo(seconds, withinPercentage(0.2));
    }

    @Test
    void aTransferOrbitInResonanceWithTheSunIsSaidToHaveNoSharpLifetime() {
        Lifetime lifetime = estimate(angles(request("2000-03-01", 180, 35_786, 6, 0.08), 0, 178, 0));

        assertThat(codes(lifetime)).containsExactly("lifetime-resonance");
        assertThat(lifetime.warnings().get(0).message()).contains("no sharp lifetime", "5% more area");
    }

    @Test
    void aMolniyaOrbitInAFullFieldIsWarnedOfItsResonance() {
        ObjectNode molniya = angles(request("1995-01-01", 400, 39_950, 63.4, 0.01), 90, 280, 0);

        assertThat(estimate(field(molniya, 4, 4).put("horizon", "P400D")).warnings())
                .anyMatch(warning -> warning.message().contains("tesseral"));
    }

    @Test
    void anOrbitThatReachesTheMoonIsFlownInFullWithAWarning() {
        Lifetime lifetime =
                estimate(request("2005-01-01", 8000, 300_000, 60, 0.01).put("horizon", "P200D"));

        assertThat(lifetime.warnings()).anyMatch(warning -> warning.message().contains("towards the Moon"));
    }

    @Test
    void planetsAreLeftOutWithAWarningAndSmallForcesChangeLittle() {
        ObjectNode request = request("2002-01-01", 400, 410, 51.6, 0.01);
        double plain = estimate(request).reentry().seconds();
        request.withObject("/forces").put("relativity", true).put("solidTides", true);
        request.withArray("/forces/thirdBodies").add("jupiter");
        Lifetime lifetime = estimate(request);

        assertThat(codes(lifetime)).containsExactly("input-ignored");
        assertThat(lifetime.reentry().seconds()).isCloseTo(plain, withinPercentage(0.1));
    }

    @Test
    void progressRisesToOneAndAMonitorCanStopTheWork() {
        LifetimeCase.Resolved resolved = LifetimeCase.resolve(IN_2010, request("2009-06-01", 400, 410, 51.6, 0.01));
        List<Double> heard = new ArrayList<>();
        LifetimeEstimator.estimate(resolved.problem(), resolved.weather(), heard::add);

        assertThat(heard).isSorted().hasSizeGreaterThan(100).endsWith(1.0).allMatch(fraction -> fraction >= 0);
        Monitor cancelling = fraction -> {
            throw new CancellationException();
        };
        assertThatThrownBy(() -> LifetimeEstimator.estimate(resolved.problem(), resolved.weather(), cancelling))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aProblemWithoutDragIsRefused() {
        Problem problem = Orbits.earth(Orbits.orbit(6800, 0, 50), Constants.DAY_S, Orbits.J2);
        WeatherScenarios weather = WeatherScenarios.certain(problem.environment());

        assertThatThrownBy(() -> LifetimeEstimator.estimate(problem, weather, Monitor.NONE))
                .isInstanceOf(PropagationException.class)
                .hasMessageContaining("needs drag");
    }
}
