package orthant.engine.layered;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import orthant.engine.layered.StepState.Fate;
import orthant.engine.layered.StepState.Way;
import orthant.engine.model.Branch;
import orthant.engine.numerics.SubstochasticSystem;
import orthant.engine.parametric.Moments;

/** What a customer or a task can expect from each step on, until it leaves or has finished a last step. */
public final class TimesToGo {
    private final List<List<Way>> ways;
    private final IntPredicate last;
    private final SubstochasticSystem onward;
    private final double[] means;
    private final double[] squares;

    TimesToGo(List<List<Way>> ways, IntPredicate last) {
        this.ways = ways;
        this.last = last;
        onward = new SubstochasticSystem(ways.size());
        for (int s = 0; s < ways.size(); s++) {
            for (Way way : ways.get(s)) {
                if (goesOn(s, way)) {
                    onward.add(s, way.target(), way.chance());
                }
            }
        }
        double[] first = total((way, goesOn) -> way.time().mean());
        means = first;
        squares = total(
                (way, goesOn) -> way.time().square() + (goesOn ? 2 * way.time().mean() * first[way.target()] : 0));
    }

    private boolean goesOn(int step, Way way) {
        return way.target() != Branch.EXIT && !(way.fate() == Fate.SERVED && last.test(step));
    }

    /** Returns the expected sum of an amount that depends on each way taken, and on whether the route goes on after it. */
    private double[] total(ToDoubleBiFunction<Way, Boolean> amount) {
        double[] own = new double[ways.size()];
        for (int s = 0; s < own.length; s++) {
            for (Way way : ways.get(s)) {
                own[s] += way.chance() * amount.applyAsDouble(way, goesOn(s, way));
            }
        }
        return onward.solve(own);
    }

    public Moments time(int step) {
        return new Moments(Math.max(0, means[step]), Math.max(0, squares[step]));
    }

    public double[] waits() {
        return total((way, goesOn) -> way.waiting());
    }

    /** Returns the chances of leaving served. */
    public double[] served() {
        return ending(Fate.SERVED);
    }

    public double[] givingUp() {
        return ending(Fate.GAVE_UP);
    }

    private double[] ending(Fate fate) {
        return total((way, goesOn) -> !goesOn && way.fate() == fate ? 1 : 0);
    }

    /** Returns the mean times, with those of customers who do not leave served counted as 0. */
    public double[] servedTimes() {
        double[] served = served();
        return total((way, goesOn) ->
                way.time().mean() * (goesOn ? served[way.target()] : way.fate() == Fate.SERVED ? 1 : 0));
    }
}
