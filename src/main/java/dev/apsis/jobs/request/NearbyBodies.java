package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Vec3;
import java.util.List;

/** Refuses a start inside one of the third bodies, and warns of one that is bound to it. */
final class NearbyBodies {
    private NearbyBodies() {}

    static void check(Fields request, Problem problem, List<Warning> warnings) {
        List<Body> bodies = problem.forces().thirdBodies();
        if (bodies.isEmpty()) {
            return;
        }
        double[] positions = new double[3 * bodies.size()];
        Environment.Positions cursor = problem.environment().positions(bodies);
        cursor.at(0, positions);
        for (int i = 0; i < bodies.size(); i++) {
            Body body = bodies.get(i);
            Vec3 place = Vec3.of(positions, 3 * i);
            double distance = problem.initial().position().minus(place).norm();
            double mu = problem.environment().mu(body);
            double hillRadius = mu < problem.mu() ? place.norm() * Math.cbrt(mu / (3 * problem.mu())) : 0;
            if (distance <= body.radiusKm()) {
                request.fault(
                        "initialState",
                        "The start is inside " + title(body) + ", " + Wording.figure(distance) + " km from its centre."
                                + advice(body));
            } else if (distance < hillRadius) {
                double[] velocities = new double[positions.length];
                cursor.velocitiesAt(0, velocities);
                Vec3 velocity = problem.initial().velocity().minus(Vec3.of(velocities, 3 * i));
                if (velocity.dot(velocity) < 2 * mu / distance) {
                    warnings.add(new Warning(
                            "bound-to-body",
                            "The start is " + Wording.figure(distance) + " km from " + title(body)
                                    + " and too slow to escape it, so it will orbit or strike that body, which acts as"
                                    + " a point mass." + advice(body)));
                }
            }
        }
    }

    private static String advice(Body body) {
        return " If the object is " + title(body) + " itself, give forces.thirdBodies and leave " + body.label()
                + " out of it.";
    }

    private static String title(Body body) {
        String name = body.name().charAt(0) + body.label().substring(1);
        return switch (body) {
            case EARTH_MOON -> "the Earth-Moon system";
            case SUN, MOON, EARTH -> "the " + name;
            default -> name;
        };
    }
}
