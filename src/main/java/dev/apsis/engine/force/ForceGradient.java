package dev.apsis.engine.force;

import java.util.Arrays;

/**
 * The partial derivatives of the whole acceleration, for the variational equations. The point mass's are exact. Every
 * other force is differenced, so a new one is covered with no more code.
 */
public final class ForceGradient {
    /**
     * The step of the zonal field's central differences, over the distance. An error in this gradient acts the same way
     * in every revolution, and here both truncation and rounding leave under 1e-12 of the point mass's.
     */
    private static final double CENTRAL_STEP = 1e-5;

    /** The step of the weaker forces' forward differences, over the distance from the nearest body or over the speed. */
    private static final double FORWARD_STEP = 3e-8;

    private final ForceModel model;
    private final ZonalField zonal;
    private final Force[] terms;
    private final int bodies;
    private final double[] moved = new double[6];
    private final double[] here = new double[3];
    private final double[] there = new double[3];

    public ForceGradient(ForceModel model, Forces forces) {
        this.model = model;
        this.zonal = model.zonalField();
        this.terms = model.terms().toArray(Force[]::new);
        this.bodies = forces.thirdBodies().size();
    }

    /** Writes d(acceleration) / d(state): three rows of six. The time counts from the start of the model's arc. */
    public void at(double t, double[] state, double[] gradient) {
        double r2 = state[0] * state[0] + state[1] * state[1] + state[2] * state[2];
        double r = Math.sqrt(r2);
        double pull = model.mu() / (r2 * r);
        System.arraycopy(state, 0, moved, 0, 6);
        for (int j = 0; j < 3; j++) {
            double low = state[j] - CENTRAL_STEP * r;
            double high = state[j] + CENTRAL_STEP * r;
            moved[j] = low;
            zonal.evaluate(moved, here);
            moved[j] = high;
            zonal.evaluate(moved, there);
            moved[j] = state[j];
            for (int i = 0; i < 3; i++) {
                gradient[6 * i + j] =
                        pull * (3 * state[i] * state[j] / r2 - (i == j ? 1 : 0)) + (there[i] - here[i]) / (high - low);
                gradient[6 * i + 3 + j] = 0;
            }
        }
        double speed = Math.sqrt(state[3] * state[3] + state[4] * state[4] + state[5] * state[5] + pull * r2);
        double positionStep = FORWARD_STEP * nearest(t, state, r);
        for (Force force : terms) {
            difference(force, model.origin() + t, state, positionStep, FORWARD_STEP * speed, gradient);
        }
        model.count(terms.length == 0 ? 1 : 4);
    }

    private double nearest(double t, double[] state, double r) {
        double least = r * r;
        for (int body = 0; body < bodies; body++) {
            double[] s = model.bodyPositions(t);
            double dx = s[3 * body] - state[0];
            double dy = s[3 * body + 1] - state[1];
            double dz = s[3 * body + 2] - state[2];
            least = Math.min(least, dx * dx + dy * dy + dz * dz);
        }
        return Math.sqrt(least);
    }

    private void difference(
            Force force, double t, double[] state, double positionStep, double velocityStep, double[] gradient) {
        Arrays.fill(here, 0);
        force.add(t, state, here);
        // The velocity goes first, while the force still stands at the same place.
        for (int j = force.readsVelocity() ? 5 : 2; j >= 0; j--) {
            moved[j] = state[j] + (j < 3 ? positionStep : velocityStep);
            Arrays.fill(there, 0);
            if (j < 3) {
                force.add(t, moved, there);
            } else {
                force.addAtSamePlace(t, moved, there);
            }
            double perStep = 1 / (moved[j] - state[j]);
            moved[j] = state[j];
            for (int i = 0; i < 3; i++) {
                gradient[6 * i + j] += (there[i] - here[i]) * perStep;
            }
        }
    }
}
