package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.numerics.StepRule;
import dev.apsis.engine.numerics.StepUnderflow;
import dev.apsis.engine.numerics.Stepper;
import java.util.LinkedHashMap;
import java.util.Map;

/** The trajectory that an integrator makes of a formulation. */
public final class Stepping implements Trajectory {
    /** An adaptive run that turns by less than a tenth of a radian in this many steps has stalled. */
    private static final int PATIENCE = 200_000;

    private final Formulation formulation;
    private final Stepper stepper;
    private final double longest;
    private final double[] y;
    private final double[] point = new double[POINT];
    private boolean moved;
    private double turned;
    private int stepsInTurn;

    /** The tolerance only limits the longest step; the rule holds the error of each. */
    public Stepping(Formulation formulation, Integrator integrator, StepRule rule, Tolerance tolerance) {
        this.formulation = formulation;
        this.stepper = integrator.stepper(formulation, rule);
        double radians = integrator == Integrator.DOP853 ? 1.5 : 0.5;
        this.longest = rule.fixed() ? Double.POSITIVE_INFINITY : tolerance.stepLimit(radians);
        this.y = new double[formulation.size()];
    }

    /** Runs a whole problem. */
    public static Outcome propagate(
            Run run, ForceModel forces, Formulation formulation, Integrator integrator, StepRule rule) {
        Driver driver = new Driver(run, forces, run.monitor());
        Ending ending = driver.run(new Stepping(formulation, integrator, rule, run.tolerance()), run.output());
        Map<String, Object> diagnostics = new LinkedHashMap<>();
        diagnostics.put("integrator", integrator.label());
        diagnostics.putAll(formulation.diagnostics());
        return driver.outcome(ending, diagnostics);
    }

    @Override
    public void begin(double[] state) {
        restart(0, state);
    }

    private void restart(double t, double[] state) {
        stepper.begin(formulation.variables(t, state, y), y);
        moved = false;
    }

    @Override
    public void advance(double endTime) {
        double s = stepper.end();
        stepper.interpolate(s, y);
        try {
            step(endTime);
        } catch (StepUnderflow e) {
            formulation.stalled(s, y);
            throw e;
        }
    }

    private void step(double endTime) {
        if (moved && formulation.inspect(stepper.end(), y)) {
            formulation.point(stepper.end(), y, point);
            restart(point[TIME], point);
        }
        double s = stepper.end();
        double target = formulation.reach(s, y, endTime);
        double radian = formulation.scale(s, y);
        double limit = longest * radian;
        stepper.step(Math.abs(target - s) > limit ? s + Math.copySign(limit, target - s) : target);
        moved = true;
        turned += Math.abs(stepper.end() - s) / radian;
        if (turned > 0.1 || Double.isInfinite(longest)) {
            turned = 0;
            stepsInTurn = 0;
        } else if (++stepsInTurn > PATIENCE) {
            throw new StepUnderflow();
        }
    }

    @Override
    public double start() {
        return stepper.start();
    }

    @Override
    public double end() {
        return stepper.end();
    }

    @Override
    public void point(double s, double[] out) {
        stepper.interpolate(s, y);
        formulation.point(s, y, out);
    }

    /** Writes the formulation's own variables at an s within the last step. */
    public void variables(double s, double[] out) {
        stepper.interpolate(s, out);
    }

    /** Lets the formulation see the motion's last point. */
    void finish(double s) {
        stepper.interpolate(s, y);
        formulation.inspect(s, y);
    }

    @Override
    public void cut(double s, boolean remainderJumps) {
        if (remainderJumps) {
            stepper.interpolate(s, y);
            stepper.begin(s, y);
        } else {
            stepper.cut(s);
        }
    }
}
