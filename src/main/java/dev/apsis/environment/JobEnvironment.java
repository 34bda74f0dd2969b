package dev.apsis.environment;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.atmosphere.DailyWeather;
import dev.apsis.environment.atmosphere.MsisDensity;
import dev.apsis.environment.atmosphere.SpaceWeatherHistory;
import dev.apsis.environment.time.Span;
import java.util.List;
import java.util.function.LongFunction;

/** The shared tables, seen from one job's epoch and centre. */
class JobEnvironment implements Environment {
    private final PhysicalData data;
    private final Span span;
    private final Center center;
    private final SolarActivity activity;

    JobEnvironment(PhysicalData data, Span span, Center center, SolarActivity activity) {
        this.data = data;
        this.span = span;
        this.center = center;
        this.activity = activity;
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
    public Tides solidTides(TideSystem system) {
        return data.tides(data.planets(span), system).from(span.epoch());
    }

    @Override
    public Density nrlmsise00(Atmosphere.Nrlmsise00 model) {
        return new MsisDensity(
                span.epoch(), data.leapSeconds(), weather(model), earthRotation(), positions(List.of(Body.SUN)));
    }

    private LongFunction<DailyWeather> weather(Atmosphere.Nrlmsise00 model) {
        Atmosphere.SpaceWeather given = model.spaceWeather();
        if (given != null) {
            DailyWeather constant = new DailyWeather(given.f107(), given.f107(), given.ap());
            return day -> constant;
        }
        SpaceWeatherHistory history = data.spaceWeather();
        return day -> history.on(day, activity);
    }
}
