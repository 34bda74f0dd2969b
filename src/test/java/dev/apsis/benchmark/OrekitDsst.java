package dev.apsis.benchmark;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.time.Epoch;
import dev.apsis.peer.ConstantWeather;
import dev.apsis.peer.OrekitData;
import java.util.Arrays;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.orekit.errors.OrekitException;
import org.orekit.errors.OrekitIllegalArgumentException;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.models.earth.atmosphere.NRLMSISE00;
import org.orekit.models.earth.atmosphere.NRLMSISE00InputParameters;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.events.FunctionalDetector;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTAtmosphericDrag;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTThirdBody;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTZonal;
import org.orekit.time.AbsoluteDate;

/** A lifetime by Orekit's semi-analytical propagator, in mean elements, under a zonal field, third bodies and drag. */
final class OrekitDsst {
    /** The run ends when the mean periapsis comes down to this, some hours before the end. */
    private static final double LAST_ALTITUDE_KM = 150;

    private static final double TOLERANCE_M = 100;

    /** Longer steps would skip whole days of weather. */
    private static final double LONGEST_STEP_S = Constants.DAY_S;

    private OrekitDsst() {}

    static double days(Problem problem, Epoch epoch) {
        double mu = problem.mu() * 1e9;
        AbsoluteDate start = OrekitData.date(epoch);
        Orbit orbit = new EquinoctialOrbit(OrekitData.toPv(problem.initial()), OrekitData.GCRF, start, mu);
        double[][] tolerances =
                ToleranceProvider.getDefaultToleranceProvider(TOLERANCE_M).getTolerances(orbit, OrbitType.EQUINOCTIAL);
        // The mean longitude does not matter to a lifetime, so it does not limit the step.
        tolerances[0][5] = 1e3;
        DSSTPropagator propagator = new DSSTPropagator(
                new DormandPrince54Integrator(1, LONGEST_STEP_S, tolerances[0], tolerances[1]), PropagationType.MEAN);
        propagator.addForceModel(zonal((Gravity.Harmonics) problem.forces().gravity()));
        problem.forces()
                .thirdBodies()
                .forEach(body -> propagator.addForceModel(new DSSTThirdBody(OrekitData.body(body), mu)));
        Forces.Drag drag = problem.forces().drag();
        NRLMSISE00 air = new NRLMSISE00(
                weather((Atmosphere.Nrlmsise00) drag.atmosphere()),
                OrekitData.body(Body.SUN),
                OrekitData.wgs84(),
                OrekitData.utc());
        propagator.addForceModel(new DSSTAtmosphericDrag(air, drag.cd(), drag.areaToMassM2Kg(), mu));
        propagator.setInitialState(new SpacecraftState(orbit).withMass(1), PropagationType.OSCULATING);
        double last = 1000 * (Center.EARTH.radiusKm() + LAST_ALTITUDE_KM);
        propagator.addEventDetector(new FunctionalDetector()
                .withFunction(at -> at.getOrbit().getA() * (1 - at.getOrbit().getE()) - last)
                .withMaxCheck(Constants.DAY_S)
                .withThreshold(1)
                .withHandler((at, detector, increasing) -> Action.STOP));
        SpacecraftState[] reached = {propagator.getInitialState()};
        propagator.setStepHandler(step -> reached[0] = step.getCurrentState());
        try {
            reached[0] = propagator.propagate(start.shiftedBy(problem.duration()));
        } catch (OrekitException | OrekitIllegalArgumentException e) {
            // A trial stage of the last day's step often lands underground. The run has then done all but that day.
            System.err.println("DSST stopped at " + reached[0].getDate() + ": " + e.getMessage());
        }
        return reached[0].getDate().durationFrom(start) / Constants.DAY_S;
    }

    private static DSSTZonal zonal(Gravity.Harmonics gravity) {
        double[][] c = new double[gravity.degree() + 1][];
        Arrays.setAll(c, n -> new double[] {gravity.field().c(n, 0)});
        return new DSSTZonal(
                OrekitData.itrf(),
                GravityFieldFactory.getUnnormalizedProvider(GravityFieldFactory.getNormalizedProvider(
                        gravity.field().radius() * 1e3,
                        gravity.mu() * 1e9,
                        TideSystem.UNKNOWN,
                        c,
                        new double[c.length][1])));
    }

    private static NRLMSISE00InputParameters weather(Atmosphere.Nrlmsise00 model) {
        Atmosphere.SpaceWeather given = model.spaceWeather();
        return given == null
                ? OrekitData.spaceWeather().orElseThrow()
                : new ConstantWeather(given.f107(), given.f107(), given.ap());
    }
}
