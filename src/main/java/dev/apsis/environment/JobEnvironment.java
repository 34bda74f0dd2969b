package dev.apsis.environment;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.atmosphere.MsisDensity;
import dev.apsis.environment.atmosphere.SpaceWeatherFile;
import dev.apsis.environment.time.Span;
import java.util.List;
import java.util.function.LongFunction;

/** The shared tables, seen from one job's epoch and centre. */
final class JobEnvironment implements Environment {
    private final PhysicalData data;
    private final Span span;
    private final Center center;

    JobEnvironment(PhysicalData data, Span span, Center center) {
        this.data = data;
        this.span = span;
        this.center = center;
    }

    @Override
    public double mu(Body body) {
        return data.planets(span).mu(body);
    }

    @Override
    public Positions positions(List<Body> bodies) {
        return data.planets(span).positions(bodies, center, span.epoch());
    }

    @Override
    public EarthRotation earthRotation() {
        return data.earthAxes(span.epoch());
    }

    @Override
    public Density nrlmsise00(Atmosphere.Nrlmsise00 model) {
        Atmosphere.SpaceWeather given = model.spaceWeather();
        LongFunction<SpaceWeatherFile.Conditions> weather;
        if (given != null) {
            weather = day -> new SpaceWeatherFile.Conditions(given.f107(), given.f107(), given.ap());
        } else {
            SpaceWeatherFile file = data.spaceWeather(span).orElse(null);
            weather = day -> file == null ? SpaceWeatherFile.ASSUMED : file.on(day);
        }
        return new MsisDensity(
                span.epoch(), data.leapSeconds(), weather, earthRotation(), positions(List.of(Body.SUN)));
    }
}
