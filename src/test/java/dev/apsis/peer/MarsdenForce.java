package dev.apsis.peer;

import dev.apsis.engine.force.Forces;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.PVCoordinates;

/** Marsden's model of a comet's outgassing. */
final class MarsdenForce extends PlainForce {
    private final Forces.Outgassing parameters;

    MarsdenForce(Forces.Outgassing parameters) {
        this.parameters = parameters;
    }

    @Override
    public Vector3D acceleration(SpacecraftState state, double[] unused) {
        PVCoordinates pv = state.getPVCoordinates();
        Forces.Law law = parameters.law();
        double ratio = pv.getPosition().getNorm() / AU / law.r0Au();
        double g = law.alpha() * Math.pow(ratio, -law.m()) * Math.pow(1 + Math.pow(ratio, law.n()), -law.k());
        Vector3D radial = pv.getPosition().normalize();
        Vector3D normal = pv.getMomentum().normalize();
        return new Vector3D(
                        parameters.a1(), radial, parameters.a2(), normal.crossProduct(radial), parameters.a3(), normal)
                .scalarMultiply(g * AU / (86_400.0 * 86_400.0));
    }
}
