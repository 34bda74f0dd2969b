package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.SolidTidesField;
import dev.apsis.engine.force.TideSystem;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run's environment, which remembers at each node what depends on time alone. The nodes keep their times while a
 * segment is iterated, so only its first sweep looks anything up. It belongs to one thread.
 */
final class NodeMemory implements Environment {
    static final int NO_NODE = -1;

    private final Environment environment;
    private final int nodes;
    private int node = NO_NODE;
    private long lookUps;
    private @Nullable SparseDensity density;

    NodeMemory(Environment environment, int nodes) {
        this.environment = environment;
        this.nodes = nodes;
    }

    /** Says which node the coming questions are about. */
    void select(int index) {
        node = index;
        if (density != null) {
            density.select(index);
        }
    }

    /** The costly density, if the forces have asked for one. */
    @Nullable
    SparseDensity density() {
        return density;
    }

    /** How many times the positions of bodies have been looked up for a node. */
    long lookUps() {
        return lookUps;
    }

    @Override
    public double origin() {
        return environment.origin();
    }

    @Override
    public double mu(Body body) {
        return environment.mu(body);
    }

    @Override
    public Positions positions(List<Body> bodies) {
        Positions source = environment.positions(bodies);
        Table table = new Table(3 * bodies.size());
        return new Positions() {
            @Override
            public void at(double t, double[] positions) {
                if (!table.recall(t, positions)) {
                    source.at(t, positions);
                    table.store(t, positions);
                    lookUps += node == NO_NODE ? 0 : 1;
                }
            }

            @Override
            public void velocitiesAt(double t, double[] velocities) {
                source.velocitiesAt(t, velocities);
            }
        };
    }

    @Override
    public EarthRotation earthRotation() {
        EarthRotation source = environment.earthRotation();
        Table table = new Table(9);
        return new EarthRotation() {
            @Override
            public void matrixAt(double t, double[] matrix) {
                if (!table.recall(t, matrix)) {
                    source.matrixAt(t, matrix);
                    table.store(t, matrix);
                }
            }

            @Override
            public void spinAt(double t, double[] spin) {
                source.spinAt(t, spin);
            }
        };
    }

    @Override
    public Tides solidTides(TideSystem system) {
        Tides source = environment.solidTides(system);
        Table table = new Table(SolidTidesField.TERMS);
        return (t, coefficients) -> {
            if (!table.recall(t, coefficients)) {
                source.at(t, coefficients);
                table.store(t, coefficients);
            }
        };
    }

    @Override
    public Density nrlmsise00(Atmosphere.Nrlmsise00 model) {
        density = new SparseDensity(environment.nrlmsise00(model), nodes);
        return density;
    }

    /** Some numbers for each node, with the time at which they hold. */
    private final class Table {
        private final int width;
        private final double[] times = new double[nodes];
        private final double[] values;

        Table(int width) {
            this.width = width;
            values = new double[nodes * width];
            Arrays.fill(times, Double.NaN);
        }

        boolean recall(double t, double[] out) {
            if (node == NO_NODE || times[node] != t) {
                return false;
            }
            System.arraycopy(values, node * width, out, 0, width);
            return true;
        }

        void store(double t, double[] numbers) {
            if (node != NO_NODE) {
                times[node] = t;
                System.arraycopy(numbers, 0, values, node * width, width);
            }
        }
    }
}
